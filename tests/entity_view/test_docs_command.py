import pytest

from tests.entity_view.helpers import parse
from tests.support import CORPUS, make_link, needs_shared, run_cli, write_fixture

GAME = """
    @BaseClass = Light [ style(integer) ]
    @PointClass base(Light) = light []
    @PointClass base(Light) = light_spot : "A cone." []
    @SolidClass = func_door []
    """


@pytest.fixture
def site(tmp_path):
    return tmp_path / "out" / "site"


@pytest.fixture
def write(tmp_path, site, capsys):
    def write(fixture=GAME):
        path, _ = write_fixture(tmp_path, fixture)
        return run_cli(capsys, "docs", path, "--output", site)

    return write


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def page_at(path):
    return parse(path.read_text(encoding="utf-8"))


def check_links(pages):
    for path in pages:
        for element in page_at(path).walk():
            target = element.attributes.get("href") or element.attributes.get("src")
            assert target is None or (path.parent / target).is_file(), (path, target)


def test_entities_are_grouped_by_prefix_and_linked_with_their_bases(write, site):
    assert write() == (0, f"Wrote 4 classes. Open {site.as_posix()}/index.html in a browser.\n", "")
    front = page_at(site / "index.html")
    assert front.texts("h2") == ["light 2", "Other entities 1", "Base classes 1"]
    assert front.texts("dt") == ["light", "light_spot", "func_door", "Light"]
    [origin] = page_at(site / "classes" / "light.html").all(".origin")
    [users] = page_at(site / "classes" / origin.all("a")[0].attributes["href"]).all(".users")
    assert users.texts("a") == ["light", "light_spot"]
    check_links(site.rglob("*.html"))


def test_a_neighbour_lends_its_bases_but_not_its_entities(write, site):
    write(f"//- base.fgd\n{GAME}\n//- mod.fgd\n@PointClass base(Light) = torch []")
    assert page_at(site / "index.html").texts("dt") == ["torch", "Light"]
    check_links(site.rglob("*.html"))


def test_no_class_name_leads_outside_or_onto_another_file(write, site):
    names = ["../../x", "/x", "c:\\x", "..", "index", "CON", "nul.a", "com1", "é", "ü", "a" * 300]
    names += ["Lamp", "lamp", "LAMP", "lamp-2", "lamp_2", "lamp."]
    assert write("\n".join(f'@PointClass = "{name}" []' for name in names)).status == 0
    assert list(site.parent.iterdir()) == [site]
    pages = list((site / "classes").iterdir())
    assert sorted(page_at(page).texts("h1")[0] for page in pages) == sorted(names)
    assert all(x.name == x.name.lower() and x.name.isascii() and len(x.name) < 80 for x in pages)
    assert not {page.name.partition(".")[0] for page in pages} & {"con", "nul", "com1", ""}
    check_links(site.rglob("*.html"))


def test_a_second_run_removes_its_old_pages_and_nothing_else(write, site):
    write(GAME + "@PointClass = gone [] @PointClass = edited []")
    classes = site / "classes"
    (classes / "notes.html").write_text("mine")
    (classes / "copy.html").write_bytes((classes / "gone.html").read_bytes())
    (classes / "edited.html").write_bytes((classes / "edited.html").read_bytes() + b"mine")
    before = contents(site)
    untouched = (classes / "func_door.html").stat().st_ino
    assert write().status == 0
    assert before.keys() - contents(site).keys() == {"classes/gone.html"}
    assert (classes / "func_door.html").stat().st_ino == untouched


@pytest.mark.parametrize("name", ["index.html", "reference.css", "classes/light.html"])
@pytest.mark.parametrize("intruder", ["edit", "empty file", "folder", "link to nowhere"])
def test_nothing_is_written_if_a_name_is_taken(name, intruder, write, site, tmp_path):
    write()
    path = site / name
    ours = path.read_bytes()
    path.unlink()
    if intruder == "folder":
        path.mkdir()
    elif intruder == "link to nowhere":
        make_link(path, tmp_path / "outside.html")
    else:
        path.write_bytes(ours + b"mine" if intruder == "edit" else b"")
    before = contents(site)
    outcome = write(GAME + "@PointClass = new []")
    assert (outcome.status, contents(site)) == (2, before)
    assert f"will not overwrite {path.as_posix()}," in outcome.err
    assert not (tmp_path / "outside.html").exists()


def test_permissions_links_and_a_checkout_with_crlf_survive_an_update(write, site, tmp_path):
    write()
    front, moved = site / "index.html", tmp_path / "moved.html"
    moved.write_bytes(front.read_bytes().replace(b"\n", b"\r\n"))
    moved.chmod(0o640)
    mode = moved.stat().st_mode
    front.unlink()
    make_link(front, moved)
    assert write(GAME + "@PointClass = new []").status == 0
    assert "new" in page_at(moved).texts("dt")
    assert (front.is_symlink(), moved.stat().st_mode) == (True, mode)


def test_a_write_that_is_cut_short_leaves_the_old_page_whole(write, site):
    resource = pytest.importorskip("resource", reason="Windows cannot limit a file's size")
    write()
    before, changed = contents(site), GAME.replace("cone", "beam")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        outcome = write(changed)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (outcome.status, contents(site)) == (2, before)
    assert "light_spot.html: File too large" in outcome.err
    assert write(changed).status == 0


def test_refusals_say_why(write, site, monkeypatch):
    assert "declares no class" in write("// nothing").err
    with monkeypatch.context() as patch:
        patch.setattr("fgd_lsp.ide.entity_site.site.MAX_REFERENCE_ROWS", 2)
        assert "limit of 2 rows" in write().err
    site.parent.mkdir()
    site.write_text("mine")
    assert "is not a folder" in write().err


def test_errors_in_the_file_are_pointed_out(write):
    outcome = write("@PointClass base(Gone) = a []")
    assert outcome.status == 0
    assert "rows may be missing from 1 class" in outcome.err


def test_a_long_chain_is_not_repeated_on_every_page(write, site):
    chain = [f"@BaseClass base(b{n}) = b{n + 1} [ k{n}(string) ]" for n in range(200)]
    write("\n".join(["@BaseClass = b0 []", *chain, "@PointClass base(b200) = a [ x(sky) ]"]))
    assert page_at(site / "classes" / "b150.html").texts("b") == ["k149"]
    assert len(page_at(site / "classes" / "a.html").texts("b")) == 201


@needs_shared
@pytest.mark.parametrize("name", ["jack/quake3/quake3.fgd", "source2/valve-games/lights2.fgd"])
def test_a_real_game_gives_sound_pages_whose_links_work(name, site, capsys):
    assert run_cli(capsys, "docs", CORPUS / "fgd" / name, "--output", site).status == 0
    pages = list(site.rglob("*.html"))
    assert len(pages) > 5
    check_links(pages)
