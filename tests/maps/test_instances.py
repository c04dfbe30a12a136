"""Instances as the compiler treats them."""

import pytest

from tests.maps.checking import GAME, unmarked
from tests.maps.texts import block, entity, outputs, solid, vmf

SDK_2013 = {"editors": ("hammer",)}
LAMP = entity("light", targetname="lamp")


@pytest.fixture
def mod(mod):
    mod.write("game.fgd", GAME + "@PointClass base(Targetname) = func_instance_io_proxy []")
    return mod


def sends(*values):
    return entity("logic_auto", outputs(*(f"OnMapSpawn {value},0,-1" for value in values)))


def instance(*parts, classname="func_instance", **keys):
    return entity(classname, *parts, **({"file": "part.vmf", "targetname": "room"} | keys))


def proxy(*relays, name="io"):
    relayed = outputs(*(f"OnProxyRelay {each},,0,-1" for each in relays))
    return entity("func_instance_io_proxy", relayed, targetname=name)


@pytest.mark.parametrize("inside", [sends("!activator,Kill,"), entity("light", target="!player")])
def test_only_sdk_2013_renames_special_names(mod, inside):
    mod.write("part.vmf", vmf(inside))
    mod.check(vmf(instance(fixup_style="«1»")), "warning map-instance-fix-up: `!", **SDK_2013)
    mod.check(vmf(instance(fixup_style=2)), **SDK_2013)
    mod.check(vmf(instance()), editors=("hammer-csgo",))
    mod.check(vmf(instance()))


@pytest.mark.parametrize(
    ("outer", "nested", "name"),
    [
        ({}, {"targetname": "bay"}, "room-bay-lamp"),
        ({"fixup_style": 1}, {"targetname": "bay"}, "bay-room-lamp"),
        ({}, {"targetname": "bay", "fixup_style": 1}, "lamp-room-bay"),
        ({}, {"targetname": "@bay"}, "@bay-lamp"),
        ({}, {"targetname": ""}, "InstanceAuto2-lamp"),
        ({}, {"fixup_style": 2}, "lamp"),
        ({"replace01": "$n bay"}, {"targetname": "$n"}, "room-bay-lamp"),
    ],
)
def test_nested_instance_is_renamed_before_it_renames(mod, outer, nested, name):
    mod.write("inner.vmf", vmf(LAMP))
    mod.write("part.vmf", vmf(instance(file="inner.vmf", **nested)))
    text = vmf(instance(**outer), sends(f"{name},TurnOn,", "«room-lamp»,TurnOn,"))
    mod.check(text, "warning map-unknown-target")


def test_fix_up_does_not_reach_into_a_nested_instance(mod):
    mod.write("inner.vmf", vmf(LAMP, sends("!self,Kill,")))
    mod.write("part.vmf", vmf(instance(file="inner.vmf", fixup_style=2), sends("lamp,TurnOn,")))
    text = vmf(instance(fixup_style="«0»"))
    mod.check(text, "warning map-instance-fix-up: `lamp` on line", **SDK_2013)


def test_variable_is_handed_down_and_needs_no_dollar(mod):
    mod.write("inner.vmf", vmf(entity("light", targetname="#name")))
    nested = instance(file="inner.vmf", fixup_style=2, replace01="#name $lamp")
    mod.write("part.vmf", vmf(nested))
    mod.check(vmf(instance(replace01="$lamp Sun"), sends("sun,TurnOn,")))


def test_instances_that_hold_each_other(mod):
    mod.write("inner.vmf", vmf(instance()))
    mod.write("part.vmf", vmf(instance(file="inner.vmf")))
    mod.check(vmf(instance(file="«part.vmf»")), "warning map-missing-instance: without end")


@pytest.mark.parametrize(
    "inside",
    [
        entity("trigger", filtername="lamp"),
        sends("@a,SetParent,lamp"),
        sends("@a,AddOutput,OnUser1 lamp:TurnOn::0:-1"),
    ],
)
def test_sdk_2013_renames_neither_filters_nor_parameters(mod, inside):
    mod.write("game.fgd", GAME + "@PointClass = trigger [ filtername(filterclass) ]")
    mod.write("part.vmf", vmf(LAMP, inside))
    text = vmf(instance(fixup_style="«0»"))
    mod.check(text, "warning map-instance-fix-up: does not rename `lamp`", **SDK_2013)
    mod.check(unmarked(text))
    mod.check(unmarked(text) + LAMP, **SDK_2013)


def test_link_to_the_instance_itself(mod):
    mod.write("part.vmf", vmf(LAMP))
    mod.check(vmf(instance(), entity("light", target="«room»")), "warning map-instance-io: gone")


@pytest.mark.parametrize(
    "inside",
    [sends("$what,Kill,"), entity("light", target="$what"), entity("light", _light="$what")],
)
def test_undeclared_variable_for_a_target_or_a_number_needs_a_value(mod, inside):
    mod.write("part.vmf", vmf(inside, sends("!self,AddOutput,$alpha")))
    for keys in {}, {"replace01": "$what"}:
        text = vmf(instance(classname="«func_instance»", **keys))
        mod.check(text, "warning map-instance-variable: `$what`")
    mod.check(vmf(instance(replace01="$what ")))


def test_value_must_fit_the_type_of_its_variable(mod):
    mod.write("part.vmf", vmf(entity("func_instance_parms", parm1="$count integer")))
    mod.check(vmf(instance(replace01="«$count five»")), "warning map-instance-variable: `five`")
    for value in "5", "2.5", "$outer", "???":
        mod.check(vmf(instance(replace01=f"$count {value}")))


@pytest.mark.parametrize(
    ("inside", "says"),
    [
        (sends("lamp,TurnOn,"), "with `@`"),
        (sends("$what,TurnOn,"), "`lamp`"),
        (sends("player,Kill,"), "that class"),
        (entity("npc_maker", NPCTargetname="guard") + sends("guard,Kill,"), "`guard`"),
    ],
)
def test_fix_up_breaks_a_link_that_leaves_the_instance(mod, inside, says):
    mod.write("part.vmf", vmf(inside))
    placed = instance(fixup_style="«0»", replace01="$what lamp")
    mod.check(vmf(placed, LAMP), f"warning map-instance-fix-up: {says}")


@pytest.mark.parametrize(
    "inside",
    [
        sends("@lamp,TurnOn,"),
        sends("lamp,TurnOn,") + entity("light", targetname="lamp"),
        sends("sun,TurnOn,"),
        block("hidden", sends("lamp,TurnOn,")),
    ],
)
def test_links_that_the_fix_up_leaves_whole(mod, inside):
    mod.write("part.vmf", vmf(inside))
    mod.check(vmf(instance(), LAMP, entity("light", targetname="room-sun")), **SDK_2013)


def test_names_given_in_the_game_have_no_fix_up(mod):
    mod.write("part.vmf", vmf(entity("npc_maker", NPCTargetname="guard")))
    text = vmf(instance(), sends("guard,Kill,", "«room-guard»,Kill,"))
    mod.check(text, "warning map-unknown-target")


def test_variable_needs_a_value_or_a_default(mod):
    lamp = entity("light", targetname="$name")
    mod.write("part.vmf", vmf(lamp, entity("func_instance_parms", parm1="$name string")))
    bare = vmf(instance(classname="«func_instance»"))
    mod.check(bare, "warning map-instance-variable: `$name`")
    mod.check(vmf(instance(replace01="$NAME a")))
    mod.write("part.vmf", vmf(lamp, entity("func_instance_parms", parm1="$name string sun")))
    mod.check(unmarked(bare) + sends("room-sun,TurnOn,"))
    mod.check(bare, "warning map-instance-variable", **SDK_2013)


@pytest.mark.parametrize(
    ("inside", "says"),
    [
        ("", "no named `func_instance_io_proxy`"),
        (proxy("lamp,TurnOn", name=""), "no named"),
        (proxy("lamp,Kill"), "no `OnProxyRelay`"),
    ],
)
def test_input_needs_a_relay_in_the_proxy(mod, inside, says):
    mod.write("part.vmf", vmf(LAMP, inside))
    text = vmf(instance(), sends("room,«instance:lamp;TurnOn»,"))
    mod.check(text, f"warning map-instance-io: {says}")


def test_input_with_a_relay(mod):
    mod.write("part.vmf", vmf(LAMP, proxy("Lamp,turnon")))
    text = vmf(instance(), sends("room,«instance:lamp;TurnOn»,"))
    mod.check(unmarked(text))
    mod.check(text, "warning map-instance-io: SDK 2013", **SDK_2013)
    mod.check(text.replace("room,", "ro*,"), "warning map-instance-io: in full")
    mod.check(vmf(instance(), sends("room,«Kill»,")), "warning map-instance-io: gone in the game")


def test_output_must_be_sent_to_the_proxy(mod):
    def part(target):
        opened = outputs(f"OnOpen {target},ProxyRelay,,0,-1")
        return vmf(entity("func_door", solid(), opened, targetname="gate"), proxy())

    wiring = outputs("«instance:gate;OnOpen» !activator,Kill,,0,-1")
    mod.write("part.vmf", part("io"))
    mod.check(unmarked(vmf(instance(wiring))))
    mod.check(vmf(instance(wiring, targetname="")), "warning map-instance-io: `targetname`")
    mod.write("part.vmf", part("!self"))
    mod.check(vmf(instance(wiring)), "warning map-instance-io: not sent to the proxy")
