import pytest

from fgd_lsp.files import disk
from tests.maps.texts import block, entity, outputs, quake_map, solid, thing, vmf

LAMP = entity("light", targetname="Lamp")
GATE = entity("func_door", solid(), targetname="gate")


def sends(*values):
    return entity("logic_auto", outputs(*(f"OnMapSpawn {value},0,-1" for value in values)))


def instance(file="part.vmf", *parts, **keys):
    return entity("func_instance", *parts, file=file, **({"targetname": "room"} | keys))


@pytest.mark.parametrize(
    "target",
    [
        "lamp",
        "LAMP",
        "la*",
        "la*ignored",
        "*",
        "light",
        "lig*",
        "lamp&0001",
        "$name",
        "player",
        "!activator",
        "!player_blue",
    ],
)
def test_targets_that_can_match(mod, target):
    mod.check(vmf(LAMP, sends(f"{target},TurnOn,")))


@pytest.mark.parametrize(
    ("target", "says"),
    [("lmap", "mean `Lamp`"), ("x*", "matches"), ("!activater", "mean `!activator`")],
)
def test_targets_that_cannot(mod, target, says):
    mod.check(vmf(LAMP, sends(f"«{target}»,TurnOn,")), f"warning map-unknown-target: {says}")


def test_hidden_entity_is_a_target(mod):
    mod.check(vmf(sends("lamp,TurnOn,"), block("hidden", LAMP)))


def test_names_given_at_run_time_are_targets_of_any_class(mod):
    maker = entity("npc_maker", NPCTargetname="guard")
    mod.check(
        vmf(maker, sends("guard,Wake,", "!activator,AddOutput,targetname hero", "hero,Cheer,"))
    )


def test_link_keys(mod):
    mod.check(vmf(GATE, entity("light", target="GATE")))
    mod.check(vmf(entity("light", target="«gate»")), "warning map-unknown-target")


def test_quake_links_have_case_and_numbers_but_no_wildcards(mod):
    lamp = thing("light", targetname="lamp")
    mod.check(quake_map(lamp, thing("light", target="lamp", target2="lamp")))
    for name in "Lamp", "la*", "light":
        mod.check(
            quake_map(lamp, thing("light", target2=f"«{name}»")), "warning map-unknown-target"
        )


def test_what_games_allow_around_a_name(mod):
    mod.check(vmf(GATE, entity("light", target="gate,handle")))
    lamp = thing("light", targetname="lamp")
    mod.check(quake_map(lamp, thing("light", target="+lamp", target2="lamp#1", target3="*locus")))
    mod.check(quake_map(thing("light", target="-«lamp»")), "warning map-unknown-target")


def test_link_into_the_next_map_is_not_followed(mod):
    mod.write("game.fgd", "@PointClass = exit [ changetarget(target_destination) ]")
    mod.check(quake_map(thing("exit", changetarget="lift")))


def test_exit_may_name_a_start_in_the_next_map_where_starts_have_names(mod):
    fgd = "@PointClass = trigger_changelevel [ target(target_destination) ]\n"
    mod.write("game.fgd", fgd + "@PointClass = info_player_start [ targetname(target_source) ]")
    mod.check(quake_map(thing("trigger_changelevel", target="gate")))


def test_exit_fires_its_target_where_starts_have_no_names(mod):
    fgd = "@PointClass = trigger_changelevel [ target(target_destination) ]\n"
    mod.write("game.fgd", fgd + "@PointClass = info_player_start []")
    text = quake_map(thing("trigger_changelevel", target="«gate»"))
    mod.check(text, "warning map-unknown-target")


def test_quake_links_need_no_link_types(mod):
    mod.write("game.fgd", "@PointClass = a [ killtarget(string) targetname(string) ]")
    text = quake_map(thing("a", targetname="b", killtarget="b"), thing("a", killtarget="«c»"))
    mod.check(text, "warning map-unknown-target")


def test_output_belongs_to_the_senders_class(mod):
    text = vmf(LAMP, entity("logic_auto", outputs("«OnOpen» lamp,TurnOn,,0,-1")))
    mod.check(text, "warning map-unknown-output")
    mod.check(vmf(LAMP, entity("logic_auto", outputs("onmapspawn lamp,turnon,,0,-1"))))


def test_input_belongs_to_a_targets_class(mod):
    mod.check(vmf(LAMP, sends("lamp,«Open»,")), "warning map-unknown-input: `light` has no input")
    mod.check(vmf(sends("light,«TurnOnn»,")), "warning map-unknown-input: mean `TurnOn`")
    mod.check(vmf(sends("!self,«Open»,")), "warning map-unknown-input")


def test_one_target_with_the_input_is_enough(mod):
    mod.check(vmf(LAMP, entity("func_door", solid(), targetname="lamp"), sends("lamp,Open,")))


def test_every_entity_has_the_engines_inputs(mod):
    mod.check(vmf(LAMP, sends("lamp,Kill,", "lamp,,")))


def test_parameter_fits_the_input(mod):
    mod.check(vmf(GATE, sends("gate,SetSpeed,1.5", "gate,SetSpeed,", "gate,SetSpeed,$fast")))
    mod.check(vmf(GATE, sends("gate,SetSpeed,«fast»")), "warning map-invalid-parameter")


@pytest.mark.parametrize(
    ("style", "reachable", "unreachable"),
    [(0, "room-lamp", "lamp"), (1, "lamp-room", "room-lamp"), (2, "lamp", "room-lamp")],
)
def test_names_in_an_instance_are_fixed_up(mod, style, reachable, unreachable):
    mod.write("part.vmf", vmf(LAMP, entity("light", targetname="@sun")))
    wiring = sends(f"{reachable},«Open»,", "@sun,TurnOn,", f"«{unreachable}»,TurnOn,")
    expected = "warning map-unknown-input", "warning map-unknown-target"
    mod.check(vmf(instance(fixup_style=style), wiring), *expected)


def test_variables_are_replaced_before_the_fix_up(mod):
    mod.write("part.vmf", vmf(entity("light", targetname="$name_long")))
    placed = instance(replace01="«$name a»", replace02="$NAME_long @b")
    mod.check(
        vmf(placed, sends("@b,TurnOn,")), "warning map-instance-variable: inside `$name_long`"
    )


def test_instance_without_a_name_gets_one_from_the_compiler(mod):
    mod.write("part.vmf", vmf(LAMP))
    wiring = sends("InstanceAuto1-lamp,TurnOn,", "AutoInstance2-lamp,TurnOn,")
    mod.check(vmf(instance(targetname=""), wiring))


def test_instances_nest(mod):
    mod.write("inner.vmf", vmf(LAMP))
    mod.write("part.vmf", vmf(instance("inner", targetname="shelf")))
    mod.check(vmf(instance(), sends("room-shelf-lamp,TurnOn,")))


def test_instance_inputs_and_outputs_belong_to_the_entity_inside(mod):
    gate = entity("func_door", solid(), outputs("OnOpen io,ProxyRelay,,0,-1"), targetname="gate")
    proxy = entity(
        "func_instance_io_proxy", outputs("OnProxyRelay lamp,TurnOn,,0,-1"), targetname="io"
    )
    mod.write("part.vmf", vmf(LAMP, gate, proxy))
    own = outputs(
        "instance:gate;OnOpen !self,Kill,,0,-1", "instance:lamp;«OnOpen» !self,Kill,,0,-1"
    )
    wiring = sends(*(f"room,instance:{x}," for x in ("lamp;TurnOn", "lamp;«Open»", "«moth»;Open")))
    expected = (f"warning map-unknown-{what}" for what in ("output", "input", "target"))
    mod.check(vmf(instance("part.vmf", own), wiring), *expected)


def test_missing_instance_may_hold_any_name_of_its_pattern(mod):
    wiring = sends("room-x,A,", "@x,A,", "room,instance:a;B,", "«other»,A,")
    expected = "warning map-missing-instance", "warning map-unknown-target"
    mod.check(vmf(instance("«part.vmf»"), wiring), *expected)


def test_missing_instance_without_fix_up_may_hold_any_name(mod):
    text = vmf(instance("«part.vmf»", fixup_style=2), sends("«other»,A,"))
    mod.check(text, "warning map-missing-instance", "hint map-unknown-target")


def test_instance_is_found_as_on_windows_under_the_maps_folder(mod):
    mod.write("maps/Instances/Lift.vmf", vmf())
    text = vmf(instance("«instances\\lift.vmm»"))
    mod.check(text, "warning map-backslash", name="maps/chapter/level.vmf")


def test_instance_is_found_under_the_games_instance_path(mod):
    mod.write("gameinfo.txt", '"GameInfo"\n{\n\tInstancePath "art/pieces/"\n}')
    mod.write("art/pieces/lift.vmf", vmf())
    mod.check(vmf(instance("lift.vmf")), name="maps/level.vmf")


def test_links_out_of_an_instance_are_hints(mod):
    text = vmf(entity("func_instance_parms"), sends("@outside,A,", "«outside»,A,"))
    mod.check(text, "hint map-unknown-target")


def test_instance_of_itself(mod):
    mod.check(vmf(instance("«level.vmf»")), "warning map-missing-instance: holds it")


def test_stacked_instances_do_not_explode(mod):
    for depth in range(40):
        placed = (instance(f"p{depth + 1}", targetname=f"n{n}") for n in range(8))
        mod.write(f"p{depth}.vmf", vmf(LAMP, *placed))
    mod.check(vmf(instance("p0"), sends("room-n1-n2-lamp,TurnOn,")))


def test_share_named_by_a_map_is_not_touched(mod, monkeypatch):
    looked_at = []
    local = disk._local

    def recording(path):
        looked_at.append(path)
        return local(mod.path("absent") if path.startswith("//") else path)

    monkeypatch.setattr(disk, "_local", recording)
    found = mod.diagnose(vmf(instance("\\\\host\\share\\a.vmf")))
    assert "map-missing-instance" in [each.code for each in found]
    mod.check(thing("worldspawn", _tb_def="external://host/share/a.fgd"))
    assert looked_at
    assert not [path for path in looked_at if path.startswith("//")]
