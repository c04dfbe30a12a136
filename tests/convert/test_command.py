import pytest

from tests.support import make_link, run_cli, write_fixture

HEADING = "// Converted from main.fgd for {} by fgd-lsp. Edit the source, not this file.\n"
PLAIN = '// Lamps.\n@PointClass   = lamp:"Lämp" [ n(integer):"N":1 ]'
LOSSY = '@PointClass = door\n[\n\tinput Open(void)\n\tc(choices) : "C" = [ 0 : "A" : "Help" ]\n]\n'
TAGGED = """
    //- db/snippets.fgd
    @snippet desc Bright = "How " + "bright."
    @snippet choices Styles = [
        0 : "Steady"
        1 : "Flicker" [since_P2]
    ]
    @snippet input Toggle = Toggle(void)
    //- db/lamp.fgd
    @PointClass base(Late) appliesto(TF2, P2) = lamp
    [
        style[engine](integer)
        style(choices) : "Style" : 0 : #snippet Bright = #snippet Styles
        hp(integer) : "Any"
        hp[P2](float) : "Portal"
        #snippet input Toggle
    ]
    //- db/more/late.fgd
    @BaseClass appliesto(P2) = Late [
        late(string)
    ]
    //- db/more/bomb.fgd
    @PointClass appliesto(CSGO) = bomb []
    """
EXPORTS = """
    //- fgd-lsp.toml
    [[exports]]
    source = "main.fgd"
    editor = "J.A.C.K."
    output = "dist/jack.fgd"
    [[exports]]
    source = "main.fgd"
    editor = "hammer"
    output = "dist/hammer.fgd"
    from = "trenchbroom"
    //- main.fgd
    @PointClass model("a.mdl") = lamp []
    """


@pytest.fixture
def convert(tmp_path, monkeypatch, capsysbinary):
    monkeypatch.chdir(tmp_path)

    def run(arguments, fixture=None, command="convert"):
        if fixture:
            write_fixture(tmp_path, fixture)
        status, out, err = run_cli(capsysbinary, command, *arguments.split())
        return status, out.decode("utf-8", "backslashreplace"), err.decode()

    return run


def test_a_file_that_loads_as_it_is_gains_only_a_first_line(convert):
    result = convert("main.fgd --editor trenchbroom --from hammer --strict", PLAIN)
    assert result == (0, HEADING.format("trenchbroom") + PLAIN, "")


def test_converting_again_changes_nothing_and_onward_replaces_the_first_line(convert, tmp_path):
    convert("main.fgd --editor jack --output one.fgd", LOSSY)
    assert convert("one.fgd --editor jack")[1:] == ((tmp_path / "one.fgd").read_text(), "")
    assert convert("one.fgd --editor hammer")[1].count("// Converted") == 1


@pytest.mark.parametrize("saved_as", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("editor", "encoding"), [("trenchbroom", "utf-8"), ("hammer", "cp1252")])
def test_the_encoding_is_the_targets(convert, tmp_path, saved_as, editor, encoding):
    (tmp_path / "main.fgd").write_bytes(PLAIN.replace("\n", "\r\n").encode(saved_as))
    assert convert(f"main.fgd --from jack --editor {editor} --output out.fgd --strict")[0] == 0
    expected = (HEADING.format(editor) + PLAIN).replace("\n", "\r\n")
    assert (tmp_path / "out.fgd").read_bytes() == expected.encode(encoding)


def test_the_configured_code_page_is_written(convert, tmp_path):
    fixture = '//- fgd-lsp.toml\nencoding = "cp1251"\n//- main.fgd\n@PointClass = x : "Свет" []'
    assert convert("main.fgd --editor jack --output out.fgd --strict", fixture)[0] == 0
    assert "Свет" in (tmp_path / "out.fgd").read_text("cp1251")


def test_losses_are_counted_listed_and_fail_strict(convert):
    status, _, err = convert("main.fgd --editor trenchbroom", LOSSY)
    assert (status, err.splitlines()[1:3]) == (0, ["  1 input", "  help on 1 choice"])
    status, out, err = convert("main.fgd --editor trenchbroom --strict --places")
    assert (status, out) == (1, "")
    assert "main.fgd:3: lost input: `Open`\n" in err


def test_diff_shows_exactly_the_reported_losses(convert):
    convert("main.fgd --editor trenchbroom --output out.fgd", LOSSY)
    out = convert("main.fgd out.fgd --format json", command="diff")[1]
    assert [
        line for line in out.split('"') if line.endswith(("-removed", "-changed", "-added"))
    ] == [
        "input-removed",
        "help-changed",
    ]


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("@PointClass = x [ a(string ]", "syntax-error"),
        ("@PointClass base(Gone) = x [] // fgd-lsp: ignore[unknown-base]", "unknown-base"),
        ("@BaseClass base(B) = A []\n@BaseClass base(A) = B []", "base-cycle"),
        ('@include "gone.fgd"', "missing-include"),
        ("@PiontClass = x []", "unknown-directive"),
        ("@PointClass = x : #snippet Gone []", "unknown-snippet"),
    ],
)
def test_a_source_whose_meaning_is_open_is_refused(convert, tmp_path, source, error):
    (tmp_path / "out.fgd").write_text("old")
    status, out, err = convert("main.fgd --editor jack --output out.fgd", source)
    assert (status, out, (tmp_path / "out.fgd").read_text()) == (1, "", "old")
    assert f"error[{error}]" in err


def test_a_source_2_game_may_have_kinds_of_its_own_but_no_misspelt_one(convert):
    arguments = "main.fgd --from source2 --editor source2"
    assert convert(arguments, "@VehicleSeat = x []")[0] == 0
    assert "error[unknown-directive]" in convert(arguments, "@PiontClass = x []")[2]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("main.fgd --editor jack --output main.fgd", "over the source"),
        ("main.fgd --editor jack --output link.fgd", "over the source"),
        ("main.fgd --editor jack --output part.fgd", "overwrite the source"),
        (". --editor jack --output part.fgd", "overwrite the source"),
        ("main.fgd --editor jack --output level.map", "not an FGD"),
        ("main.fgd --editor jack --output main.fgd/x.fgd", "cannot write"),
        ("main.fgd --editor jack --check", "needs --output"),
        ("main.fgd --editor jack --tag TF2", "no tags"),
        ("main.fgd", "--editor"),
        ("gone.fgd --editor jack", "no such file"),
        ("", "[[exports]]"),
    ],
)
def test_a_bad_request_changes_nothing(convert, tmp_path, arguments, reason):
    write_fixture(tmp_path, '//- part.fgd\n@BaseClass = A []\n//- main.fgd\n@include "part.fgd"\n')
    if "link" in arguments:
        make_link(tmp_path / "link.fgd", "main.fgd")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    status, out, err = convert(arguments)
    assert (status, out, reason in err) == (2, "", True)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("arguments", "part", "is_kept"),
    [
        ("--editor hammer", "", True),
        ("--editor hammer --flatten", "", False),
        ("--editor trenchbroom --flatten", "", False),
        ("--editor jack", "", False),
        ("--editor hammer", 'f(float) : "F" : 0.5', False),
        ("--editor hammer --output dist/out.fgd", "", False),
    ],
)
def test_an_include_is_kept_only_where_it_works(convert, tmp_path, arguments, part, is_kept):
    fixture = f"//- part.fgd\n@BaseClass = A [ {part} ]\n//- main.fgd\n"
    fixture += '@include "part.fgd" // Bases.\n@PointClass base(A) model("a.mdl") = x []\n'
    text = convert(f"main.fgd {arguments}", fixture)[1]
    text = (tmp_path / "dist/out.fgd").read_text() if "dist" in arguments else text
    assert ('@include "part.fgd" // Bases.' in text, "= A [" in text) == (is_kept, not is_kept)
    assert "// Bases." in text


def test_tags_select_in_a_folder_and_snippets_are_written_out(convert):
    status, out, err = convert("db --editor hammer --tag p2 --strict", TAGGED)
    assert (status, err) == (0, "")
    assert " ".join(out.partition("\n")[2].split()) == (
        "@BaseClass = Late [ late(string) ] @PointClass base(Late) = lamp [ "
        'style(choices) : "Style" : 0 : "How " + "bright." = [ 0 : "Steady" 1 : "Flicker" ] '
        'hp(float) : "Portal" input Toggle(void) ]'
    )
    out = convert("db --editor hammer --tag TF2")[1]
    assert "\n\n\n" not in out
    assert [x for x in ("Late", "Flicker", "Portal", "bomb", "Any") if x in out] == ["Any"]
    assert "did you mean `CSGO`" in convert("db --editor hammer --tag CSG0")[2]


def test_without_tags_everything_is_kept(convert):
    _, out, err = convert("db --editor hammer", TAGGED)
    assert [x for x in ("Flicker", "Portal", "bomb", "Any") if x not in out] == ["Portal"]
    assert "6 conditions on tags" in err
    assert "hp[P2](float)" in convert("db --editor srctools")[1]


def test_a_result_inside_the_folder_is_no_part_of_it(convert):
    convert("db --editor hammer --output db/out.fgd", TAGGED)
    assert convert("db --editor hammer --output db/out.fgd --check")[0] == 0


def test_exports_are_built_and_checked(convert, tmp_path):
    assert convert("--check", EXPORTS)[0] == 1
    assert not (tmp_path / "dist").exists()
    assert convert("")[1].startswith("Wrote dist/jack.fgd from main.fgd as TrenchBroom reads it.")
    jack = tmp_path / "dist/jack.fgd"
    jack.write_bytes(jack.read_bytes().replace(b"\n", b"\r\n"))
    assert convert("--check")[0] == 0
    (tmp_path / "main.fgd").write_text('@PointClass model("b.mdl") = lamp []\n')
    convert("--editor hammer")
    assert convert("--check")[:2] == (
        1,
        "dist/jack.fgd is out of date; convert it again.\ndist/hammer.fgd is up to date.\n",
    )


def test_a_result_is_read_as_its_own_editor_whatever_the_project_names(convert):
    fixture = (
        '//- fgd-lsp.toml\neditors = ["trenchbroom"]\n//- main.fgd\n@PointClass = x [ key(string) ]'
    )
    convert("main.fgd --editor hammer --output out.fgd", fixture)
    assert convert("out.fgd", command="check")[0] == 0
    assert convert("out.fgd --editor trenchbroom", command="check")[0] == 1


@pytest.mark.parametrize(
    ("old", "new", "mistake"),
    [
        ('"J.A.C.K."', '"jakc"', "fgd-lsp.toml:3: unknown editor `jakc`; did you mean `jack`?"),
        ('output = "dist/hammer.fgd"', "", "fgd-lsp.toml:5: an export needs a line `output"),
        ("dist/hammer", "dist/jack", "fgd-lsp.toml:8: an earlier export already writes"),
        ('from = "trenchbroom"', 'flatten = "yes"', "fgd-lsp.toml:9: `flatten` must be"),
    ],
)
def test_a_mistake_in_an_export_is_reported_on_its_line(convert, old, new, mistake):
    status, _, err = convert("", EXPORTS.replace(old, new))
    assert (status, mistake in err) == (2, True)
