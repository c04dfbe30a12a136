"""The ways in which mods of the Quake engines depart from id's own code."""

import pytest

from tests.gamecode.games import QUAKE, QUAKE2, check, program_of
from tests.gamecode.test_readers import reads, spawned


@pytest.mark.parametrize(
    "table",
    [
        'const PickupItem all[] = { { }, { .classname = "item_oil", .tint = { { 1, 0 } } } };',
        'gitem_t list[COUNT + 1] = { { "item_oil", Take } };',
        'gitem_t list[] = { { .id = 1, .className = "item_oil" } };',
        'std::array<gitem_t, COUNT> list = { { { IT_OIL, "item_oil", Take } } };',
    ],
)
def test_item_lists(table):
    assert spawned(table) == [("item_oil", "", 1)]


def test_an_item_needs_no_underscore_and_a_menu_has_no_entities():
    text = """gitem_t list[] = { { "item_oil", Pickup_Oil }, { "lantern", Pickup_Lantern } };
        menuitem_t options[] = { { "always_run", 1 } };"""
    assert [x[0] for x in spawned(text)] == ["item_oil", "lantern"]


def test_spawn_functions_may_be_cast_or_qualified():
    text = 'spawn_t all[] = { {"a", SP_a}, {"b", (spawn_f)SP_b}, {"c", &Game::SP_c} };'
    assert [x[1] for x in spawned(text)] == ["SP_a", "SP_b", "SP_c"]


@pytest.mark.parametrize(
    "row",
    [
        '{"fuel", (int)FOFS(fuel), F_INT}',
        '{"fuel", FOFS(tank) + 4, F_INT}',
        '{"fuel", -1, F_INT}',
        '{ .name = "fuel", .offset = FOFS(fuel), .type = F_INT }',
    ],
)
def test_rows_of_a_field_table(row):
    assert [x[2:] for x in reads(f"field_t fields[] = {{ {row} }};")] == [("fuel", "integer")]


def test_a_lookup_belongs_to_the_function_of_a_game_entity():
    text = 'void G_lamp(GameEntity *ent) {\n  gi.EntityValue(ent->def, "fuel");\n}'
    assert [(x[0], x[2]) for x in reads(text)] == [("G_lamp", "fuel")]


def test_class_names_that_are_put_together(tmp_path):
    more = """
        //- game/g_cannon.c
        #define FAMILY "cannon_"
        char *shots[] = { "grape", "chain" };
        //- game.fgd
        @SolidClass = func_door []
        @SolidClass = worldspawn []
        @PointClass = cannon_grape []
        @PointClass = cannon_grap [] // warning: class-not-in-code
    """
    check(tmp_path, QUAKE2, more)


def test_a_field_of_quakec_may_have_any_type():
    text = '.double age;\n.Mood mood, last;\nvoid() f = { say("Wait...go on"); };'
    assert [x[2] for x in reads(text, "a.qc")] == ["age", "mood", "last"]


def test_quakec_with_parameters_and_macros(tmp_path):
    more = """
        //- qc/lamps.qc
        #define LAMP(kind) void() misc_##kind = { self.speed = 1; };
        LAMP(lantern)
        void(optional float lit) misc_torch = {};
        void misc_candle(entity this) {}
        float(.float which) doubled = { return self.which * 2; };
        //- game.fgd
        @SolidClass = func_door [ crush(integer) ] // warning: key-not-in-code
        @PointClass = misc_lantern []
        @PointClass = misc_torch []
        @PointClass = misc_candle []
    """
    check(tmp_path, QUAKE, more)


def test_a_field_that_quakec_uses_exists(tmp_path):
    declarations = "".join(f".float spare{n};" for n in range(60))
    more = f"""
        //- qc/lamps.qc
        {declarations}
        declare_field(fuel)
        void() misc_lamp = {{ self.speed = self.fuel; }};
        //- game.fgd
        @PointClass = misc_lamp [
            fuel(integer)
            crush(integer) // warning: key-not-in-code
        ]
    """
    check(tmp_path, QUAKE, more)


def test_an_idle_callback_is_no_entity(tmp_path):
    more = "//- qc/traps.qc\nvoid() trap_pit = {};\nvoid() trap_pit_touch = {};\n"
    assert program_of(tmp_path, QUAKE, more).for_mappers == {"func_door", "trap_pit"}


@pytest.mark.parametrize(
    "condition",
    ['!strcmp(e->classname, "func_gate")', 'Q_stricmp(e->classname, "func_gate") == 0'],
)
def test_an_old_name_that_the_code_replaces_is_spawned_but_not_offered(tmp_path, condition):
    more = f"""
        //- game/g_more.c
        spawn_t more[] = {{ {{"func_lift", SP_func_lift}} }};
        void Rename (edict_t *e)
        {{
            if ({condition})
                e->classname = "func_door";
            if (strcmp(e->classname, "func_hatch"))
                return;
        }}
    """
    program = program_of(tmp_path, QUAKE2, more)
    assert program.entity("func_gate").spawns[0].spot.line == 4
    assert program.entity("func_hatch") is None
    assert program.for_mappers == {"func_door", "func_lift"}


def lift_offers(folder, statement):
    more = f"""
        //- game/g_lift.c
        void SP_func_lift (edict_t *ent)
        {{
            {statement}
        }}
    """
    return [x.name for x in program_of(folder, QUAKE2, more).offers("SP_func_lift")]


def test_the_fields_of_other_variables_are_not_offered(tmp_path):
    assert lift_offers(tmp_path, "Move(parent->speed, ent->client->speed, best.lip);") == []


def test_a_temporary_key_is_offered_though_its_namesake_is_set(tmp_path):
    assert lift_offers(tmp_path, "ent->lip = 1; Move(st.lip);") == ["lip"]


def test_the_fields_of_an_old_self_are_not_offered(tmp_path):
    more = "//- qc/traps.qc\nvoid() trap_pit = { fall(oself.speed, self.lip); };\n"
    assert [x.name for x in program_of(tmp_path, QUAKE, more).offers("trap_pit")] == ["lip"]


def test_any_key_for_a_field_will_do(tmp_path):
    more = """
        //- game/g_more.c
        field_t more[] = { {"pace", FOFS(speed), F_FLOAT} };
        //- game.fgd
        @SolidClass = worldspawn []
        @SolidClass = func_door [ pace(integer) lip(integer) ]
    """
    check(tmp_path, QUAKE2, more, "info")
