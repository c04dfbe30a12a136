"""Backslashes and quotes in values, as editors, compilers and games read them."""

import pytest

from fgd_lsp.files.source import apply_edits
from tests.maps.checking import unmarked
from tests.maps.texts import entity, outputs, quake_map, thing, vmf, world

TRENCHBROOM = {"editors": ("trenchbroom",)}
JACK = {"editors": ("jack",)}
each_line_end = pytest.mark.parametrize("end", ["\n", "\r\n"], ids=["lf", "crlf"])


def titled(message, end="\n"):
    return thing("worldspawn", message=message).replace("\n", end)


def fixed(text, found):
    return apply_edits(unmarked(text), found[0].fixes[0].edits)


@each_line_end
@pytest.mark.parametrize(
    ("value", "plain"),
    [(r"a \"b\" c", "a 'b' c"), (r"say \"b\"", "say 'b'"), (r"a \"; b\" \\", r"a '; b' \\")],
)
def test_escaped_quote_in_a_map(mod, end, value, plain):
    text = titled(value, end).replace('"message"', '«"message"').replace(f'{value}"', f'{value}"»')
    for options in {}, TRENCHBROOM, JACK:
        found = mod.check(text, "warning map-escaped-quote", **options)
    assert fixed(text, found) == titled(plain, end)


@each_line_end
@pytest.mark.parametrize(
    ("path", "says"), [(r"props\gong.mdl", "drops the `g`"), (r"sound\new.wav", "line break")]
)
def test_backslash_in_a_path(mod, end, path, says):
    text = titled(f"«{path}»", end)
    found = mod.check(text, f"warning map-backslash: {says}")
    assert fixed(text, found) == titled(path.replace("\\", "/"), end)


@pytest.mark.parametrize("value", [r"one\ntwo", r"\bbold\b", r"props\\gong.mdl", "end\\\\"])
def test_escapes_that_the_game_or_the_compiler_knows(mod, value):
    mod.check(titled(value, "\r\n"), **TRENCHBROOM)


def test_unknown_escape_in_text_is_a_hint_until_an_editor_is_named(mod):
    mod.check(titled(r"this and«\o»r that"), "hint map-backslash")
    mod.check(titled(r"this and«\o»r that"), "warning map-backslash", **TRENCHBROOM)


def test_game_whose_fgd_explains_the_backslash(mod):
    help_ = "A backslash starts a new line."
    mod.write("game.fgd", f'@SolidClass = worldspawn [ message(string) : "{help_}" ]')
    mod.check(titled(r"Roll\On"), **TRENCHBROOM)


def test_trenchbroom_reads_past_a_last_backslash_before_crlf_only(mod):
    mod.check(titled("end«\\»"), "warning map-backslash: at the end", **TRENCHBROOM)
    swallowed = titled("end\\", "\r\n").replace('\\"', '«\\"»')
    mod.check(swallowed, "error map-backslash: reads on", **TRENCHBROOM)
    mod.check("// Game: Quake\r\n// Format: Valve\r\n" + swallowed, "error map-backslash")
    mod.check(titled("end«\\»", "\r\n"), "warning map-backslash", **JACK)
    mod.check(titled("end«\\»", "\r\n"), "warning map-backslash")


def test_trenchbroom_reads_past_a_backslash_that_ends_a_key(mod):
    text = thing("worldspawn", '"_a«\\"» "1"\n')
    mod.check(text, "error map-backslash", **TRENCHBROOM)


@each_line_end
def test_paths_for_the_compiler_matter_only_to_trenchbroom(mod, end):
    text = thing("worldspawn", wad=r"«\valve\a.wad»", _tb_name=r"a\c").replace("\n", end)
    mod.check(unmarked(text), **JACK)
    mod.check(unmarked(text))
    mod.check(text, "warning map-backslash: wants `/`", **TRENCHBROOM)


def test_valves_reader_knows_only_the_line_break(mod):
    mod.check(world(message=r"one\ntwo"), editors=("hammer",))
    mod.check(world(message=r"«a\\b.txt»"), "warning map-backslash: loses both")
    mod.check(world(message=r"a\b.txt"), editors=("strata",))
    command = entity("logic_auto", outputs(r"OnMapSpawn !self,RunScriptFile,a«\s»,0,-1"))
    mod.check(vmf(command), "warning map-backslash", editors=("hammer",))


def test_invisible_character_is_named(mod):
    mod.check(quake_map(thing("«light\u200b»")), "warning map-unknown-class: zero width space")
    text = vmf(entity("light", targetname="a\u00adbcd"), entity("light", target="«abcd»"))
    mod.check(text, "warning map-unknown-target: soft hyphen")
    mod.check(vmf(entity("light", "«\u200e»" + '"style" "1"')), "error map-syntax-error: left-to")
    found = mod.diagnose(quake_map() + "\x00\x00\n")
    assert "control character (U+0000)" in found[0].message
