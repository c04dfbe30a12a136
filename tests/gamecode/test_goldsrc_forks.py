"""How forks of the Half-Life SDK spell links and comparisons of keys."""

import textwrap

import pytest

from fgd_lsp.gamecode.readers import read_code
from tests.gamecode.games import GOLDSRC, check, program_of

TORCH = """
//- dlls/torch.cpp
class CTorch : public CBaseEntity {};
LINK_ENTITY_TO_CLASS( env_torch, CTorch );
"""


def handler(body, parameter="KeyValueData *pkvd"):
    return f"bool CTorch::KeyValue({parameter})\n{{\n{body}\n}}\n"


def test_a_macro_may_stand_for_the_name_of_a_class(tmp_path):
    more = """
        //- dlls/names.h
        #define kTorch env_torch
        #define env_lamp m_pLamp
        //- dlls/torch.cpp
        LINK_ENTITY_TO_CLASS( kTorch, CLamp );
    """
    program = program_of(tmp_path, GOLDSRC, more)
    assert sorted(program.spawns) == ["env_lamp", "env_torch", "worldspawn"]
    assert str(program.entity("env_torch").spawns[0].spot) == "torch.cpp:1"


@pytest.mark.parametrize(
    ("definition", "use"),
    [
        ("READ(key) if (FStrEq(pkvd->szKeyName, #key)) m_##key = 1", "READ(fuel);"),
        ("READ(from, key) if (FStrEq(from->szKeyName, #key)) Keep()", "READ(pkvd, fuel);"),
        ("IS_KEY(key) FStrEq(pkvd->szKeyName, key)", 'if (IS_KEY("fuel")) Keep();'),
    ],
)
def test_a_macro_may_compare_the_key(tmp_path, definition, use):
    code = GOLDSRC + f"//- dlls/keys.h\n#define {definition}" + TORCH + handler(use)
    program = program_of(tmp_path, code)
    assert str(program.find(program.entity("env_torch"), "key", "fuel").spot) == "torch.cpp:5"


@pytest.mark.parametrize(
    "text",
    [
        handler('if (std::string_view{pkvd->szKeyName} == "fuel") Keep();'),
        handler('if (std::string(pkvd->szKeyName) == "fuel") Keep();'),
        handler('const std::string_view key{pkvd->szKeyName}; if (key == "fuel") Keep();'),
        handler('std::string key(pkvd->szKeyName); if (key == "fuel") Keep();'),
        handler('if (FStrEq(pkvd->szKeyName, "fuel")) Keep();', "KeyValueData *const pkvd"),
    ],
)
def test_other_spellings_of_a_comparison(text):
    facts = read_code("/a.cpp", text)
    assert [(owner, x.name) for owner, x in facts.reads] == [("CTorch", "fuel")]
    assert not facts.open_ended


def test_a_slip_in_a_key_that_a_loop_compares(tmp_path):
    body = """const char *names[] = { "fuel", "flame" };
        for (int i = 0; i < 2; i++) if (FStrEq(pkvd->szKeyName, names[i])) Keep(i);"""
    fgd = """
        //- game.fgd
        @PointClass = env_torch [
            fuel(integer) : "Fuel"
            flmae(integer) : "Flame" // warning: key-not-in-code
            smoke(integer) : "Smoke"
        ]
    """
    assert "`flame`" in check(tmp_path, GOLDSRC + TORCH + handler(body), fgd)[0]


def test_keys_that_one_condition_accepts_and_drops_are_not_offered():
    tests = " ||\n\t\t\t".join(f'FStrEq(pkvd->szKeyName, "old{n}")' for n in range(7))
    facts = read_code("/a.cpp", handler(f"if ({tests}) pkvd->fHandled = TRUE;"))
    assert [x.type for _, x in facts.reads] == [""] * 7


def test_a_slip_in_a_class_that_players_are_equipped_with(tmp_path):
    more = """
        //- dlls/gear.cpp
        LINK_ENTITY_TO_CLASS( game_player_equip, CLamp );
        LINK_ENTITY_TO_CLASS( weapon_sling, CLamp );
        LINK_ENTITY_TO_CLASS( weapon_sting, CLamp );
        LINK_ENTITY_TO_CLASS( item_lantern, CLamp );
    """
    fgd = """
        //- game.fgd
        @PointClass = game_player_equip [
            delay(string) : "Delay"
            m_iGlow(integer) : "Glow"
            weapon_sling(integer) : "Slings"
            item_lantren(integer) : "Lanterns" // warning: key-not-in-code
            item_from_a_plugin(integer) : "Others"
        ]
    """
    assert "`item_lantern`" in check(tmp_path, GOLDSRC + textwrap.dedent(more), fgd)[0]


@pytest.mark.parametrize("call", ["Create", "MAKE_STRING_CLASS", "UTIL_PrecacheOther"])
def test_what_its_own_file_creates_is_not_for_mappers(tmp_path, call):
    more = f"""
        //- dlls/ember.cpp
        LINK_ENTITY_TO_CLASS( ember, CLamp );
        LINK_ENTITY_TO_CLASS( brazier, CLamp );
        void CLamp::Spit() {{ if (FClassnameIs(pev, "brazier")) {call}( "ember" ); }}
    """
    assert program_of(tmp_path, GOLDSRC, more).for_mappers == {"brazier", "env_lamp"}


@pytest.mark.parametrize("mark", ["EXPORT", "HL1_API", "__declspec(dllexport)"])
def test_an_exported_class(mark):
    text = f"class {mark} CTorch : public CLamp {{}};"
    assert read_code("/a.cpp", text).bases == [("CTorch", ["CLamp"])]


@pytest.mark.parametrize(("function", "folds"), [("stricmp", True), ("strcmp", False)])
def test_the_comparison_may_be_a_macro(function, folds):
    text = f"#define FStrEq(a, b) (!{function}(a, b))\n#define Same(a, b) stricmp(a, b)\n"
    assert read_code("/a.h", text).folds_key_case is folds
