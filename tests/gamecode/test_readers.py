"""The shapes in which games and their forks spawn classes and read keys."""

import pytest

from fgd_lsp.gamecode.readers import read_code
from tests.gamecode.games import GOLDSRC, QUAKE, QUAKE2, SOURCE, program_of


def spawned(text, name="a.cpp"):
    return [(x.name, x.owner, x.spot.line) for x in read_code(f"/{name}", text).spawns]


def reads(text, name="a.cpp"):
    return [(owner, x.kind, x.name, x.type) for owner, x in read_code(f"/{name}", text).reads]


@pytest.mark.parametrize(
    "text",
    [
        "LINK_ENTITY_TO_CLASS( env_lamp, CLamp );",
        "  LINK_ENTITY_TO_CLASS(env_lamp, CLamp, CCSLamp)",
        "LINK_WEAPON_TO_CLASS (env_lamp, /* was CTorch */ lights::CLamp)",
        "LINK_ENTITY_TO_CLASS_SIMPLE_DERIVED( CLamp, CLight, DT_Lamp, env_lamp );",
        'char *s = "/*"; char c = \'"\'; LINK_ENTITY_TO_CLASS( env_lamp, CLamp ); // */',
    ],
)
def test_links(text):
    assert spawned(text) == [("env_lamp", "CLamp", 1)]


@pytest.mark.parametrize("line_break", ["\n", "\r\n", "\r"])
def test_comments_dead_branches_and_definitions_spawn_nothing(line_break):
    text = """// LINK_ENTITY_TO_CLASS( a, CA );
        /* LINK_ENTITY_TO_CLASS( b, CA );
        **/
        #if 0 // old
        #ifdef X
        #else
        LINK_ENTITY_TO_CLASS( c, CA );
        #endif
        #else
        LINK_ENTITY_TO_CLASS( live, CA );
        #endif
        #if 1
        #else
        LINK_ENTITY_TO_CLASS( d, CA );
        #endif
        #define LINK_TWICE( name ) \\
            LINK_ENTITY_TO_CLASS( name, CA )
        #if 0 || FEATURE
        LINK_ENTITY_TO_CLASS( optional, CA );
        #endif
        LINK_ENTITY_TO_CLASS( twin, C_A );
        /* LINK_ENTITY_TO_CLASS( e, CA );"""
    assert spawned(text.replace("\n", line_break)) == [("live", "CA", 10), ("optional", "CA", 19)]


def test_wrapping_macros_are_followed_across_files(tmp_path):
    more = """
        //- dlls/ammo.h
        #define LINK_AMMO_TO_CLASS( name, type ) LINK_ENTITY_TO_CLASS( ammo_##name, C##type )
        #define SIMPLE_AMMO( name ) \\
            class C##name : public CLamp {}; \\
            LINK_AMMO_TO_CLASS( name, name )
        //- dlls/ammo.cpp
        LINK_AMMO_TO_CLASS( oil, Lamp )
        SIMPLE_AMMO( wax )
    """
    program = program_of(tmp_path, GOLDSRC, more)
    assert sorted(program.spawns) == ["ammo_oil", "ammo_wax", "env_lamp", "worldspawn"]
    wax = program.entity("ammo_wax")
    assert str(wax.spawns[0].spot) == "ammo.cpp:2"
    assert wax.lineage == ["Cwax", "CLamp", "CBaseDelay", "CBaseEntity"]


@pytest.mark.parametrize(
    "text",
    [
        'void CLamp :: KeyValue( KeyValueData *pkvd ) { if (FStrEq(pkvd->szKeyName, "glow")) f; }',
        'bool CLamp::Required(KeyValueData* k) { if (!strcmp("glow", k->szKeyName)) f(); }',
        'void CLamp::__HOOK(KeyValue)(KeyValueData *p) { if (FStrEq(p->szKeyName, "glow")) f(); }',
        'void CLamp::KeyValue(KeyValueData *p) { auto k = p->szKeyName; if (k == "glow") f(); }',
        """class CLamp final : public CBase { struct Bulb { int a; };
        bool KeyValue(KeyValueData* p) override { return FStrEq(p->szKeyName, "glow"); } };""",
        """bool CLamp::KeyValue( const char *name, const char *value ) {
        if ( !Q_stricmp( name, "glow" ) ) { Msg( "%s", name ); }
        return BaseClass::KeyValue( name, value ); }
        bool CLamp::GetKeyValue( const char *name, char *v, int n ) { FStrEq( name, "b" ); }""",
    ],
)
def test_key_comparisons(text):
    assert reads(text) == [("CLamp", "key", "glow", "string")]
    assert not read_code("/a.cpp", text).open_ended


def test_types_follow_the_conversion():
    text = """void CLamp::KeyValue(KeyValueData *p) {
        if (FStrEq(p->szKeyName, "a") || FStrEq(p->szKeyName, "b")) { x = atof(p->szValue); }
        else if (FStrEq(p->szKeyName, "c")) name = ALLOC_STRING(p->szValue);
        else if (FStrEq(p->szKeyName, "d")) { on = atoi(p->szValue) != 0; }
        else if (FStrEq(p->szKeyName, "e")) { UTIL_StringToVector(v, p->szValue); }
        else if (FStrEq(p->szKeyName, "f")) { n = Q_atoi(p->szValue); } }"""
    types = ["float", "float", "string", "boolean", "vector", "integer"]
    assert [x[3] for x in reads(text)] == types


def test_data_descriptions(tmp_path):
    program = program_of(tmp_path, SOURCE)
    assert program.engine.name == "Source"
    assert [(x.kind, x.name, x.type) for x in program.offers("CLamp")] == [
        ("key", "StartLit", "boolean"),
        ("input", "SetGlow", "float"),
        ("input", "TurnOn", "void"),
        ("output", "OnDimmed", "float"),
    ]


def test_bases_through_templates_aliases_and_branches(tmp_path):
    more = """
        //- game/server/npc.h
        template <class BASE_NPC>
        class CHost : public BASE_NPC {};
        typedef CHost< CLamp > CLitBase;
        #ifdef EPISODIC
        class CTorch : public CLitBase
        #else
        class CTorch : public CBaseEntity
        #endif
        {};
        LINK_ENTITY_TO_CLASS_ALIASED( env_torch, Torch );
    """
    program = program_of(tmp_path, SOURCE, more)
    torch = program.entity("ENV_Torch")
    assert not torch.doubt
    assert str(program.find(torch, "input", "turnon").spot) == "lamp.cpp:10"


def test_quakec_functions_and_fields():
    text = """void() early;
        void() a = { self.frame = 0.5; };
        void b() {}
        void spawnfunc_c (void) {}
        spawnfunc(d) {}
        void() e = a;
        void() walk1 = [ $walk1, walk2 ] {};
        void(entity e) helper = {};
        .float speed, lip; .void(entity a, float b) pain; .string list[4];"""
    assert [x[0] for x in spawned(text, "a.qc")] == ["a", "b", "c", "e", "d"]
    assert [x[2:] for x in reads(text, "a.qc")] == [
        ("speed", "float"),
        ("lip", "float"),
        ("pain", ""),
        ("list", "string"),
    ]


@pytest.mark.parametrize("line_break", ["\n", "\r\n"])
def test_a_field_of_quakec_needs_no_semicolon(line_break):
    text = """.float glow // How bright.
        float LAMP_IS_LIT = 1;
        .string wick,
            oil
            , wax
        entity(entity from, .string field,
            string value) find = #18;
        .float heat""".replace("\n", line_break)
    assert [x[2] for x in reads(text, "a.qc")] == ["glow", "wick", "oil", "wax", "heat"]


def test_a_key_that_is_accepted_and_dropped_is_not_offered():
    text = """void CLamp::KeyValue( KeyValueData *pkvd ) {
        if (FStrEq(pkvd->szKeyName, "wick")) { pkvd->fHandled = TRUE; }
        else if (FStrEq(pkvd->szKeyName, "oil")) { pkvd->fHandled = TRUE; Fill(pkvd->szValue); }
    }"""
    assert [x[2:] for x in reads(text)] == [("wick", ""), ("oil", "string")]


def test_a_wrapping_macro_may_be_indented_or_span_lines(tmp_path):
    more = """
        //- dlls/torch.cpp
        #define LAMP( type, class_name ) LINK_ENTITY_TO_CLASS( class_name, type )
        #define BIG_LAMP( class_name ) \\
        LAMP( CLamp, class_name )
        #ifdef TORCHES
            LAMP( CLamp, env_torch )
        #endif
        LAMP( CLamp,
            env_candle )
        BIG_LAMP( env_beacon )
    """
    spawns = program_of(tmp_path, GOLDSRC, more).spawns
    assert sorted(spawns) == ["env_beacon", "env_candle", "env_lamp", "env_torch", "worldspawn"]


def test_quakec_that_the_project_does_not_list_is_left_out(tmp_path):
    more = """
        //- qc/progs.src
        ../progs.dat
        defs.qc
        doors.qc // old.qc
        items.qc
        //- qc/old.qc
        void() func_old = {};
        //- qc/items.qc
        #define ITEM(name) void() item_##name = { start(); }
        ITEM(oil);
    """
    program = program_of(tmp_path, QUAKE, more)
    placed = [name for name, spawns in program.spawns.items() if program.is_entity(spawns[0])]
    assert placed == ["worldspawn", "func_door", "item_oil"]
    assert [x.name for x in program.offers("func_door")] == ["speed"]


def test_quake2_tables(tmp_path):
    more = """
        //- game/g_items.c
        gitem_t itemlist[] = { { NULL }, { "item_oil", Pickup, "models/oil.md2", { "i_oil.pcx" } },
            { /* id */ IT_WAX, /* classname */ "item_wax", Pickup } };
        command_t commands[] = { {"give_all", Cmd_Give} };
    """
    program = program_of(tmp_path, QUAKE2, more)
    assert sorted(program.spawns) == ["func_door", "item_oil", "item_wax", "worldspawn"]
    assert [(x.name, x.type) for x in program.offers("SP_func_door")] == [
        ("speed", "float"),
        ("lip", "integer"),
    ]


def test_fields_of_the_rerelease_and_lookups_of_quake3():
    text = """static const std::initializer_list<field_t> entity_fields = {
\tFIELD_AUTO(speed),
\t{ "angle", [](edict_t *e, const char *value) {
\t\te->s.angles = {};
\t} },
\t{ "fuel", [](edict_t *e, const char *value)
\t\t{
\t\t\tint amount = atoi(value);
\t\t}
\t},
\tFIELD_AUTO_NAMED("alpha", s.alpha)
};
void SP_func_plat( gentity_t *ent ) {
\tG_SpawnFloat( "lip", "8", &lip );
}"""
    assert [(x[0], x[2]) for x in reads(text)] == [
        ("", "speed"),
        ("", "angle"),
        ("", "fuel"),
        ("", "alpha"),
        ("SP_func_plat", "lip"),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_any_encoding_and_files_that_are_no_code(tmp_path, encoding):
    (tmp_path / "dlls").mkdir()
    text = "// Лампа\r\nLINK_ENTITY_TO_CLASS( env_torch, CLamp );"
    (tmp_path / "dlls/torch.cpp").write_bytes(text.encode(encoding))
    (tmp_path / "dlls/junk.cpp").write_bytes(bytes(range(256)) * 9 + b'#endif\n}} class "/*')
    (tmp_path / "dlls/folder.cpp").mkdir()
    assert program_of(tmp_path, GOLDSRC).entity("env_torch").spawns[0].spot[1:] == (2, 22, 9)
