"""A map whose FGD lacks a file or a base, or does not load."""

import pytest

from tests.maps.texts import entity, outputs, quake_map, thing, vmf, world

LAMP = """
@PointClass base({base}) = lamp
[
    glow(choices) = [ "steady" : "A" "flicker" : "B" ]
    spawnflags(flags) = [ 1 : "Dark" : 0 ]
    input Dim(void)
    output OnDim(void)
]
"""
INCOMPLETE = [
    LAMP.format(base="Gone"),
    "@BaseClass = Here []" + LAMP.format(base="Here") + '@include "gone.fgd"',
]
HEADED = world(classname="«worldspawn»")


def loud(found):
    return [each for each in found if each.code != "map-without-fgd"]


@pytest.mark.parametrize("fgd", INCOMPLETE, ids=["base", "include"])
def test_nothing_that_may_be_declared_in_what_is_missing_is_unknown(mod, fgd):
    mod.write("game.fgd", fgd)
    wiring = outputs("OnBurst !self,Burst,,0,-1")
    lamp = entity("lamp", wiring, hum=1, glow="pulse", spawnflags=6, angles="up", target="x")
    assert loud(mod.diagnose(vmf(lamp))) == []


@pytest.mark.parametrize("fgd", INCOMPLETE, ids=["base", "include"])
def test_name_one_slip_from_a_declared_one_is_a_hint(mod, fgd):
    mod.write("game.fgd", fgd)
    lamp = entity("lamp", outputs("OnDimm !self,Dimm,,0,-1"), glow="staedy", spawnflgas=1)
    found = loud(mod.diagnose(vmf(lamp)))
    assert [each.severity for each in found] == ["hint"] * 4


def test_class_that_comes_after_the_missing_file_is_still_checked(mod):
    mod.write("game.fgd", '@include "gone.fgd"\n@BaseClass = Here []' + LAMP.format(base="Here"))
    text = HEADED + entity("«lmap»") + entity("moth") + entity("lamp", spawnflags="«2»")
    expected = "info map-without-fgd", "hint map-unknown-class", "hint map-undeclared-flag"
    mod.check(text, *expected, loads_fgd=True, editors=("hammer",))


def test_missing_base_may_have_declared_a_name(mod):
    mod.write("game.fgd", "@PointClass base(Gone) = a [ next(target_destination) ]")
    text = quake_map(thing("a", label="one"), thing("a", next="«one»"))
    mod.check(text, "hint map-unknown-target")


def test_fgd_that_no_editor_loads_is_one_error(mod):
    mod.write("game.fgd", '@include "part.fgd"\n@PointClass = a []')
    mod.write("part.fgd", "@PointClass = b []\n= = =\n@PointClass = c [ d( ]")
    expected = "error map-unloadable-fgd: line 2 of part.fgd"
    [found] = mod.check(HEADED + entity("a"), expected, loads_fgd=True)
    assert found.related[0].path == mod.path("part.fgd")


def test_fgd_that_only_some_editors_load(mod):
    mod.write("game.fgd", '@PointClass = a [ input Open(void) : "Opens." ]\n@mapsize(-1, 1)')
    text = thing("«worldspawn»")
    expected = "error map-unloadable-fgd: TrenchBroom will"
    mod.check(text, expected, loads_fgd=True, editors=("trenchbroom",))
    mod.check(quake_map(), loads_fgd=True)
    mod.check(world(), loads_fgd=True, editors=("trenchbroom", "hammer"))
    own = thing("worldspawn", _tb_def="«external:game.fgd»")
    mod.check(own, "warning map-unloadable-fgd", loads_fgd=True)


def test_unknown_base_counts_only_for_a_named_editor(mod):
    mod.write("game.fgd", "@PointClass base(Gone) = a []")
    mod.check(world(), loads_fgd=True)
    mod.check(HEADED, "error map-unloadable-fgd", loads_fgd=True, editors=("hammer",))


@pytest.mark.parametrize(
    ("fgd", "rules"),
    [
        ("= = // fgd-lsp: ignore[syntax-error]\n@PointClass = a []", ""),
        ("= =\n@PointClass = a []", 'syntax-error = "warning"'),
        ("@BaseClass = Idle []", 'unused-base = "error"'),
    ],
)
def test_users_own_severities_are_no_news_about_the_editor(mod, fgd, rules):
    mod.write("game.fgd", fgd)
    mod.write("fgd-lsp.toml", f"[rules]\n{rules}")
    mod.check(world(), loads_fgd=True)
