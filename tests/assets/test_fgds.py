import os

import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.completion import complete
from fgd_lsp.ide.links import links
from fgd_lsp.model import game_assets
from fgd_lsp.rules.engine import diagnose
from tests.assets.packing import write_package
from tests.installs.machines import write
from tests.support import run_cli

CRATE = "models/crate.mdl"
GONE = '@PointClass studio("models/gone.mdl") = a []'


def missing_in(mod, text):
    return [text[slice(*finding.span)] for finding in mod.findings(text)]


def test_only_the_constant_results_of_an_expression_are_paths(games):
    text = """@PointClass model({{
        kind == "progs/condition.mdl" -> "progs/a.mdl",
        spawnflags & 1 -> { "path": "progs/b.mdl", skin: "progs/skin.mdl" },
        spawnflags & 2 -> "progs/part" + style + ".mdl",
        'progs/c.mdl'
    }}) = a []
    @PointClass model("progs/d.mdl" 1 2) = b []"""
    assert missing_in(games.quake(CRATE), text) == [f"progs/{x}.mdl" for x in "abcd"]


def test_choices_name_files_and_help_does_not(games):
    text = """@PointClass = a [ m(choices) : "models/label.mdl" : "" : "models/help.mdl" = [
        "models/crate.mdl" : "models/caption.mdl"
        "models/gone.mdl" : "Gone" ] ]"""
    assert missing_in(games.source(CRATE), text) == ["models/gone.mdl"]


def test_what_is_tagged_may_be_for_another_game(games):
    text = """@PointClass appliesto(P2) studio("models/a.mdl") = a []
    @PointClass = b [ model[P2](studio) : "M" : "models/b.mdl" ]"""
    assert missing_in(games.source(CRATE), text) == []


def test_the_message_names_the_file_that_the_game_looks_for(games):
    (found,) = games.source("materials/a/light.vmt").findings(
        '@PointClass iconsprite("a/lihgt") = a []'
    )
    assert found.message.endswith("has no sprite `materials/a/lihgt.vmt`; did you mean `a/light`?")
    assert (found.severity, found.fixes[0].is_safe) == ("warning", False)


def test_silent_if_a_part_of_the_search_path_is_not_found(games):
    mod = games.source(CRATE)
    assert mod.findings(GONE)
    mod.package.unlink()
    assert not mod.findings(GONE)


@pytest.mark.parametrize("setting", ["discover = false", 'asset-paths = ["nowhere"]'])
def test_silent_by_the_settings(games, setting):
    mod = games.source(CRATE)
    write(mod.folder / "fgd-lsp.toml", setting)
    assert not mod.findings(GONE)


def test_silent_below_a_folder_that_cannot_be_read(games, monkeypatch):
    mod, scandir = games.source(CRATE).add("models/gone.mdl"), os.scandir

    def refusing(path):
        if str(path).endswith("/models"):
            raise PermissionError
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    assert not mod.findings(GONE)


def test_a_damaged_package_gets_one_message_and_silences_the_rest(games, capsys):
    mod = games.source(CRATE)
    mod.package.write_bytes(mod.package.read_bytes()[:20])
    for name in "a.fgd", "b.fgd":
        write(mod.folder / name, GONE)
    (found,) = run_cli(capsys, "check", mod.folder, "--format", "json").json
    assert found["code"] == "unreadable-package"
    assert "tf_misc_dir.vpk: it is cut short" in found["message"]


def test_asset_paths_add_folders_and_their_packages(games):
    mod = games.source(CRATE).add("art/models/a.mdl")
    write_package(mod.folder / "art/more_dir.vpk", ["models/b.mdl"])
    write_package(mod.folder / "other/c.pk3", ["models/c.mdl"])
    write(mod.folder / "fgd-lsp.toml", 'asset-paths = ["art", "other/c.pk3"]')
    text = "\n".join(f'@PointClass studio("models/{x}.mdl") = {x} []' for x in "abcd")
    assert missing_in(mod, text) == ["models/d.mdl"]


def test_packages_are_listed_once_and_behind_the_first_diagnostics(games, monkeypatch):
    listed, read = [], game_assets.read_package
    monkeypatch.setattr(game_assets, "read_package", lambda x: listed.append(x) or read(x))
    mod = games.source(CRATE)
    workspace, file = mod.open(GONE)
    waiting = []
    workspace.background.defer = waiting.append

    def codes():
        diagnose(workspace, file)
        while waiting:
            run_to_end(waiting.pop())
        return [x.code for x in diagnose(workspace, file)]

    assert (diagnose(workspace, file), listed) == ([], [])
    assert codes() == ["missing-asset"]
    mod.add("models/gone.mdl")
    assert workspace.refresh()
    assert (codes(), len(listed)) == ([], 1)
    (mod.folder / "models/gone.mdl").unlink()
    write_package(mod.package, ["models/gone.mdl", CRATE])
    assert workspace.refresh()
    assert (codes(), len(listed)) == ([], 2)


def test_no_package_is_listed_for_a_file_that_names_no_asset(games, monkeypatch):
    monkeypatch.delattr(game_assets, "read_package")
    assert not games.source(CRATE).findings("@PointClass = a []")


def offered(mod, text):
    workspace, file = mod.open(text.replace("$0", ""))
    (start, end), suggestions, _ = complete(workspace, file, text.index("$0"))
    return file.text[start:end], [x.text for x in suggestions]


@pytest.mark.parametrize(
    ("text", "replaced", "expected"),
    [
        ('@PointClass studio("models/$0") = a []', "", ["crate.mdl", "Rat.mdl", "props/"]),
        ('@PointClass studio("Models\\props\\ba$0r") = a []', "bar", ["barrel.mdl"]),
        ('@PointClass iconsprite("$0") = a []', "", ["editor/"]),
        ('@PointClass iconsprite("editor/$0\n', "", ['light.vmt"']),
        ('@PointClass = a [ s(sound) : "S" : ")doors/$0" ]', "", ["open.wav"]),
        ('@PointClass = a [ noise(string) : "S" : "$0" ]', "", ["doors/"]),
        ('@PointClass = a [ s(sound) : "$0" ]', "", []),
        ('@PointClass = a [ s(string) : "S" : "$0" ]', "", []),
        ('@PointClass = a [ s(choices) = [\n"a/b.wav" : "B"\n"$0" : "C"\n] ]', "", ["doors/"]),
        ('@PointClass model({ "path": "models/props/$0" }) = a []', "", ["barrel.mdl"]),
        ('@PointClass model({{ a -> "b", "models/props/$0" }}) = a []', "", ["barrel.mdl"]),
        ('@PointClass model({{ a == "$0" -> "b" }}) = a []', "", []),
        ('@PointClass studio("../$0") = a []', "", []),
    ],
)
def test_completion_offers_the_next_step_of_a_path(games, text, replaced, expected):
    packed = "models/props/barrel.mdl", "models/crate.vvd", "materials/editor/light.vmt"
    mod = games.source(CRATE, "sound/doors/open.wav", *packed).add("models/Rat.mdl")
    assert offered(mod, text) == (replaced, expected)


def test_asset_paths_without_a_game_serve_completion_but_prove_nothing(games):
    mod = games.source(CRATE).add("art/models/a.mdl")
    write(mod.folder / "fgd-lsp.toml", 'discover = false\nasset-paths = ["art"]')
    assert offered(mod, '@PointClass studio("models/$0") = a []')[1] == ["a.mdl"]
    assert not mod.findings(GONE)


def test_names_in_a_package_lead_nowhere_else(games):
    mod = games.quake("../../evil.mdl", '/progs/a"b.mdl', "progs/ok.mdl")
    assert offered(mod, '@PointClass model("$0") = a []')[1] == ["progs/"]
    assert offered(mod, '@PointClass model("progs/$0") = a []')[1] == ["ok.mdl"]


def test_only_a_loose_asset_inside_the_game_is_a_link(games):
    mod = games.source(CRATE).add("models/Rat.mdl", "models/run.bat", "../outside/a.mdl")
    names = CRATE, "models/rat.mdl", "models/run.bat", "models/../../outside/a.mdl"
    names += (f"{mod.folder}/../outside/a.mdl",)
    workspace, file = mod.open("\n".join(f'@PointClass studio("{x}") = a []' for x in names))
    found = [(file.text[slice(*span)], target.name) for span, target in links(workspace, file)]
    assert found == [("models/rat.mdl", "Rat.mdl")]


def test_an_asset_path_that_is_not_found_is_a_warning(games):
    (found,) = diagnose(*games.source(CRATE).open('asset-paths = ["art"]', "fgd-lsp.toml"))
    assert (found.severity, found.message) == ("warning", "cannot find `art`")
