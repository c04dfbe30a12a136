"""Names that exist only in the running game, the `#` forms of keys, and harmless fixes."""

import pytest

from tests.maps.checking import GAME
from tests.maps.texts import entity, outputs, quake_map, solid, thing, vmf

SPAWNERS = """
@PointClass base(Targetname) = monstermaker [ monstertype(string) netname(target_destination) ]
@PointClass = env_shooter [ m_iszTargetname(string) ]
@PointClass = nest [ brood(string) : "Name of spawned monsters" ]
@PointClass = func_spawner [ tag(string) ]
@PointClass = trigger_changevalue [ m_iszValueName(string) m_iszNewValue(string) ]
@PointClass = scripted_sequence [ m_iszEntity(target_destination) ]
@PointClass = misc_gong [ netname(string) _ambient(integer) minhealth(integer) scale_x(float) ]
@PointClass = weapon_railgun []
"""


@pytest.fixture
def mod(mod):
    mod.write("game.fgd", GAME + SPAWNERS)
    return mod


def sends(*values):
    return entity("logic_auto", outputs(*(f"OnMapSpawn {value},0,-1" for value in values)))


@pytest.mark.parametrize(
    "giver",
    [
        thing("monstermaker", netname="gulls"),
        thing("monstermaker", **{"#targetname": "gulls"}),
        thing("monstermaker", **{"-targetname": "gulls"}),
        thing("light", **{"targetname#1": "gulls"}),
        thing("env_shooter", m_iszTargetname="gulls"),
        thing("nest", brood="gulls"),
        thing("trigger_changevalue", m_iszValueName="targetname", m_iszNewValue="gulls"),
    ],
)
def test_name_that_a_key_gives(mod, giver):
    mod.check(quake_map(giver, thing("light", target="gulls")))


@pytest.mark.parametrize(
    "giver", [thing("func_spawner", tag="gulls"), thing("misc_gong", netname="gulls")]
)
def test_name_that_a_key_may_give_is_a_hint_with_no_fix(mod, giver):
    text = quake_map(giver, thing("light", targetname="gull"), thing("light", target="«gulls»"))
    [found] = mod.check(text, "hint map-unknown-target: unless")
    assert found.fixes == ()


@pytest.mark.parametrize(
    "output",
    [
        "AddOutput,classname hero",
        "AddOutput,OnUser1 !self:AddOutput:targetname hero:0:-1",
        "RunScriptCode,SpawnAt({ targetname = `hero` })",
        "SetEntityName,hero",
    ],
)
def test_name_that_an_output_gives(mod, output):
    mod.check(vmf(sends(f"!activator,{output}", "hero,Cheer,")))


@pytest.mark.parametrize("target", ["tf_projectile_rocket", "cs_gamerules", "!player2"])
def test_what_source_makes_itself(mod, target):
    mod.check(vmf(sends(f"{target},Kill,")))


def test_what_half_life_mods_look_up_themselves(mod):
    crew = thing("light", targetname="crew", target="*alias", target2="crew.pilot")
    mod.check(quake_map(crew, thing("scripted_sequence", m_iszEntity="light")))
    mod.check(quake_map(thing("light", target="door_{id()}", **{"$s_note": "a"})))


def test_hash_forms_are_no_misspellings(mod):
    keys = {"spawnflags": 0, "#spawnflags": 16, "#stlye": 1, "origin#1": "0 0 0", "netname#2": "a"}
    mod.check(quake_map(thing("monstermaker", **keys)))


def test_repeated_key_is_checked_as_the_key(mod):
    mod.check(quake_map(thing("light", **{"style#1": "«7»"})), "warning map-unlisted-choice")
    mod.check(quake_map(thing("light", **{"target#1": "«gone»"})), "warning map-unknown-target")
    mod.check(vmf(entity("logic_auto", outputs("OnMapSpawn#1 !self,Kill,,0,-1"))))


def test_fix_leaves_the_number_of_a_repeat(mod):
    text = quake_map(thing("light", style=1, **{"«stlye»#1": 2}))
    mod.check(text, "warning map-misspelt-key: mean `style`")


def test_keys_of_a_multi_manager_are_targets(mod):
    manager = thing("multi_manager", **{"lamp": 0, "lamp#1": 1, "«moth»#1": 2, "wait": 1})
    mod.check(quake_map(manager, thing("light", targetname="lamp")), "hint map-unknown-target")


@pytest.mark.parametrize(
    "text",
    [
        quake_map(thing("light", style=1, stlye=2)),
        quake_map(thing("misc_gong", ambient=1)),
        quake_map(thing("misc_gong", **{"!netname": "a"})),
        quake_map(thing("misc_gong", maxhealth=1)),
        quake_map(thing("misc_gong", scale_y=1)),
        quake_map(thing("weapon_nailgun")),
        quake_map(thing("light", targetname="tube2"), thing("light", target="tube4")),
        quake_map(thing("light", targetname="gate_a"), thing("light", target="gate_b")),
        quake_map(thing("light", targetname="lamps", target="lamp")),
        vmf(entity("ligth", solid())),
        vmf(entity("light", targetname="lamp"), sends("lamp,TurnOff,")),
        vmf(entity("light", targetname="lamps"), sends("lampz*,Kill,")),
        vmf(entity("light", targetname="la,mp"), sends("lamp,Kill,")),
        vmf(
            entity("func_instance_parms"), entity("light", targetname="lamp"), sends("lamps,Kill,")
        ),
    ],
)
def test_no_fix_is_offered_that_would_change_what_the_map_means(mod, text):
    [found] = mod.diagnose(text)
    assert found.fixes == ()
