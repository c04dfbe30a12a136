"""The game's own files are for navigation."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.choosing_games import answer, save
from fgd_lsp.ide.file_moves import edits_for_moves
from fgd_lsp.ide.rename import rename
from fgd_lsp.rules.engine import diagnose
from tests.installs.machines import BASE, MOD, gameinfo, hammer_config, write
from tests.server.editor import Editor, has, uri_of
from tests.support import load, run_cli

# It has an error, a safe fix and white space to tidy.
FLAWED = BASE + "@PointClass  base(targetname) = a []\n@PointClass base(Nothing) = b []\n"


@pytest.fixture
def game(computer):
    game = computer.tf2()
    write(game / "bin/base.fgd", FLAWED)
    write(game / "bin/extra.fgd", FLAWED.replace("light", "glow"))
    return game


@pytest.fixture
def editor(computer):
    started = Editor()
    started.enter(computer.project)
    yield started
    started.stop()


def test_errors_in_what_the_game_supplies_are_not_reported(computer, game, check):
    write(game / "bin/outer.fgd", '@include "extra.fgd"')
    assert check(write(computer.project / "mod.fgd", '@include "outer.fgd"')) == []


@pytest.mark.parametrize("command", [["format"], ["check", "--fix"]])
@pytest.mark.parametrize("name", ["bin/base.fgd", "bin"])
def test_what_came_with_the_game_is_never_rewritten(game, capsys, command, name):
    outcome = run_cli(capsys, *command, game / name)
    assert (game / "bin/base.fgd").read_text() == FLAWED
    assert "came with the game" in outcome.err


def test_a_modders_file_in_the_games_bin_is_checked(game, check):
    found = check(write(game / "bin/mine.fgd", MOD + "@PointClass base(Lost) = c []"))
    assert [(x["path"].rpartition("/")[2], x["code"]) for x in found] == [
        ("mine.fgd", "unknown-base")
    ]


def test_a_mod_inside_the_games_folder_is_checked(game, check):
    write(game / "mine/gameinfo.txt", gameinfo("Mine", 440, game_data="base.fgd"))
    found = check(write(game / "mine/base.fgd", "@PointClass base(Lost) = c []"))
    assert [x["code"] for x in found] == ["unknown-base"]


def test_the_games_makers_can_check_it(game, check):
    assert check(game / "bin/base.fgd", "--isolated")
    (game / ".git").mkdir()
    assert check(game / "bin/base.fgd")


def test_the_fix_for_a_base_from_the_game_names_no_folder(computer, game):
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440))
    path = write(computer.project / "mod.fgd", "@PointClass base(Targetname) = lamp []\n")
    [found] = diagnose(*load(path, isolated=False))
    assert found.fixes[0].title == 'Add `@include "tf.fgd"`'


def test_moving_a_file_keeps_its_include_of_the_game(computer, game):
    workspace, file = load(write(computer.project / "mod.fgd", MOD), isolated=False)
    moves = {file.path: file.path.replace("mod.fgd", "fgd/main.fgd")}
    assert run_to_end(edits_for_moves(workspace, moves)) == {}


def actions_at(document):
    range_ = document.range(document.cursor, document.cursor)
    context = types.CodeActionContext([])
    params = types.CodeActionParams(document.identifier, range_, context)
    return document.editor.request(types.TEXT_DOCUMENT_CODE_ACTION, params) or []


def test_the_server_leads_into_the_game_and_changes_nothing_there(game, editor):
    document = editor.open('@include "extra.fgd"\n@PointClass base(Target$0name) = lamp []\n')
    [target] = document.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert target.target_uri == uri_of(game / "bin/extra.fgd")
    theirs = editor.open_file(game / "bin/extra.fgd", FLAWED.index("Targetname"))
    assert not theirs.diagnostics() and not document.diagnostics()
    assert not actions_at(theirs)
    options = types.FormattingOptions(4, True)
    params = types.DocumentFormattingParams(theirs.identifier, options)
    assert not editor.request(types.TEXT_DOCUMENT_FORMATTING, params)
    for each in document, theirs:
        with pytest.raises(JsonRpcException, match="came with the game"):
            each.ask(types.TEXT_DOCUMENT_RENAME, new_name="Named")


def test_a_second_game_brings_a_question_whose_answer_is_written_down(computer, editor):
    computer.tf2()
    document = editor.open("//- fgd/mod.fgd\n$0" + MOD)
    assert not document.diagnostics()
    editor.configure(discover=False)
    document.diagnostics(has("missing-include"))
    editor.configure()
    document.diagnostics(lambda found: not found)
    computer.portal()
    document.diagnostics(has("missing-include"))
    stored = computer.project / "fgd-lsp.toml"
    offers = [x.edit.document_changes for x in actions_at(document) if x.title.startswith("Use")]
    assert [(create.uri, change.edits[0].new_text) for create, change in offers] == [
        (uri_of(stored), f'game = "{name}"\n') for name in ("Portal", "Team Fortress 2")
    ]
    params = types.ExecuteCommandParams("fgd-lsp.chooseGame", [document.uri, "Portal"])
    editor.request(types.WORKSPACE_EXECUTE_COMMAND, params)
    assert stored.read_text() == 'game = "Portal"\n'
    document.diagnostics(lambda found: not found)
    told = editor.request("fgd/info", {"textDocument": {"uri": document.uri}})
    [entry] = next(section.entries for section in told.sections if section.key == "game")
    assert (entry.value, entry.sourceUri) == ("Portal", uri_of(stored))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# Ours.\r\n\r\n[rules]\r\n", '# Ours.\r\n\r\ngame = "Portal"\r\n[rules]\r\n'),
        ('\ufeffexclude = ["a"]\ngame = ""\n', '\ufeffexclude = ["a"]\ngame = "Portal"\n'),
        ("[[games]]\ngame = 1\n", 'game = "Portal"\n[[games]]\ngame = 1\n'),
    ],
)
def test_the_answer_leaves_the_rest_of_a_configuration_as_it_is(computer, before, after):
    stored = write(computer.project / "fgd-lsp.toml", before.encode())
    workspace, file = load(write(computer.project / "a/mod.fgd", MOD), isolated=False)
    save(workspace, answer(workspace, file, "Portal"))
    assert stored.read_bytes().decode() == after


def test_a_file_that_the_user_names_stays_theirs_when_another_loads_it(computer, game, check):
    fgd = write(computer.project / "mod.fgd", '@include "extra.fgd"')
    assert {x["path"].rpartition("/")[2] for x in check(fgd, game / "bin/extra.fgd")} == {
        "extra.fgd"
    }


def test_rename_reaches_all_that_the_editor_loads_together(computer, game):
    first = write(computer.project / "one/first.fgd", "@BaseClass = Lit []")
    second = write(computer.project / "two/second.fgd", "@PointClass base(Lit) = lamp []")
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", first, second))
    workspace, file = load(first, isolated=False)
    edits = run_to_end(rename(workspace, file, file.text.index("Lit"), "Glows")).edits
    assert {each.name for each in edits} == {"first.fgd", "second.fgd"}


def test_the_other_stock_fgds_are_never_rewritten_either(computer, game, capsys):
    later = computer.app(730, "Counter-Strike 2") / "game"
    info = '"GameInfo" { Hammer { fgd csgo.fgd } FileSystem { SearchPaths { Game shared } } }'
    write(later / "csgo/gameinfo.gi", info), write(later / "csgo/pak01_dir.vpk")
    write(later / "csgo/csgo.fgd", '@include "lights.fgd"\n')
    stock = later / "shared/lights.fgd", later / "core/models_base.fgd", game / "bin/hl2mp.fgd"
    for path in (*stock, computer.half_life() / "cstrike/halflife-cs.fgd"):
        run_cli(capsys, "format", write(path, FLAWED))
        assert path.read_text() == FLAWED
