"""What is reported where an FGD and its code disagree, and above all what is not."""

import pytest

from fgd_lsp.files.source import apply_edits
from fgd_lsp.rules.engine import diagnose
from tests.gamecode.games import GOLDSRC, QUAKE, QUAKE2, SOURCE, check, findings, game
from tests.support import run_cli


def test_goldsrc(tmp_path):
    fgd = """
        //- game.fgd
        @BaseClass = Named [ targetnmae(target_source) ] // warning: key-not-in-code
        @PointClass base(Named) sphere(reach) = env_lamp [
            m_iglow(integer) // warning: key-not-in-code
            flicker(integer) // warning: key-not-in-code
            delay(string) RenderAmt(integer) _minlight(string) zhlt_noclip(integer) reach(integer)
            pose(integer) : "Pose (editor only)"
        ]
        @PointClass = env_torch [] // warning: class-not-in-code
        @SolidClass = func_detail [ anything(string) ]
        @SolidClass = worldspawn [ anything(string) ]
    """
    assert check(tmp_path, GOLDSRC, fgd) == [
        "the game's code has no key `targetnmae`; did you mean `targetname`?",
        "the game's code has no key `m_iglow` in `CLamp` or its bases, because letter case counts; "
        "did you mean `m_iGlow`?",
        "the game's code has no key `flicker` in `CLamp` or its bases",
        "the game's code does not spawn `env_torch`",
    ]


def test_source_ignores_case_and_tells_kinds_apart(tmp_path):
    fgd = """
        //- game.fgd
        @PointClass = Env_Lamp [
            startlit(choices) = [] SetGlow(float) parentname(string) rendercolor(color255)
            input kill(void)
            input TurnOnn(void) // warning: key-not-in-code
            input OnDimmed(void) // warning: key-not-in-code
            output OnDimed(float) // warning: key-not-in-code
        ]
        @PointClass = prop_static [ skin(integer) ]
    """
    assert check(tmp_path, SOURCE, fgd)[2].endswith("did you mean `OnDimmed`?")


@pytest.mark.parametrize(("code", "case"), [(QUAKE, "// warning: key-not-in-code"), (QUAKE2, "")])
def test_quake(tmp_path, code, case):
    fgd = f"""
        //- game.fgd
        @SolidClass = func_door [
            angle(integer) lip(integer) _dirt(integer)
            Speed(integer) {case}
            crush(integer) // warning: key-not-in-code
        ]
        @PointClass = light [ anglescale(string) ]
        @SolidClass = Func_Door [] // warning: class-not-in-code
    """
    check(tmp_path, code, fgd)


@pytest.mark.parametrize(
    "code",
    [
        "class CTorch : public CMissing {};",
        "class CTorch : public CLamp { void KeyValue( KeyValueData *pkvd ); };",
        "class CTorch : public CLamp { void KeyValue(KeyValueData *p) { Add(p->szKeyName); } };",
        "class CTorch : public CLamp { void KeyValue(KeyValueData *p) { m_list.Parse(p); } };",
        """class CTorch : public CLamp {
        void KeyValue(KeyValueData *p) { AddLogicKeyValue(p->szKeyName); } };""",
        """class CTorch : public CLamp {
        void KeyValue(KeyValueData *p) { sprintf(name, "%s", p->szKeyName); } };""",
        """class CTorch : public CLamp {
        void KeyValue(KeyValueData *p) { if (strstr(p->szKeyName, "uel")) {} } };""",
        """class CTorch : public CLamp {};
        #define DEFINE_TANK( name ) DEFINE_KEYFIELD( m_##name, FIELD_FLOAT, #name )
        BEGIN_DATADESC( CTorch )
            DEFINE_TANK( fuel1 ),
        END_DATADESC()""",
        'class CTorch : public CLamp {}; const char *keys[] = { "fuel1" };',
        'class CTorch : public CLamp {}; void f() { sprintf(name, "fuel%d", i); }',
        """class CTorch : public CLamp {};
        bool Fuel(KeyValueData *p) { return !strncmp(p->szKeyName, "fuel", 4); }""",
    ],
)
def test_silent_where_a_key_may_be_read_unseen(tmp_path, code):
    more = f"""
        //- dlls/torch.cpp
        {code}
        LINK_ENTITY_TO_CLASS( env_torch, CTorch );
        //- game.fgd
        @PointClass = env_torch [ fuel1(string) ]
        @PointClass = env_lamp [ smoke(string) ] // warning: key-not-in-code
    """
    check(tmp_path, GOLDSRC, more)


def test_a_key_of_another_class_is_reported_but_not_on_a_shared_base(tmp_path):
    more = """
        //- dlls/torch.cpp
        LINK_ENTITY_TO_CLASS( env_torch, CBaseEntity );
        //- game.fgd
        @BaseClass = Late [ delay(string) ]
        @PointClass base(Late) = env_torch [ m_iGlow(integer) ] // warning: key-not-in-code
    """
    check(tmp_path, GOLDSRC, more)


def test_case_does_not_count_where_the_game_compares_without_it(tmp_path):
    more = """
        //- dlls/util.h
        inline bool FStrEq(const char *a, const char *b) { return stricmp(a, b) == 0; }
        //- game.fgd
        @PointClass = env_lamp [ m_iglow(integer) ]
    """
    check(tmp_path, GOLDSRC, more)


def test_silent_on_what_sources_compilers_rewrite(tmp_path):
    more = """
        //- game/server/proxy.cpp
        LINK_ENTITY_TO_CLASS( func_instance_io_proxy, CLamp );
        //- game.fgd
        @PointClass = func_instance_io_proxy [ input ProxyRelay(string) output OnProxyRelay(void) ]
        @PointClass = env_lamp [
            wick(string) : "[HA] Wick"
            oil(string) : "Ha, oil" // warning: key-not-in-code
        ]
        @PointClass = test_sidelist [ sides(sidelist) ]
        @SolidClass = func_proprrespawnzone []
    """
    check(tmp_path, SOURCE, more)


def test_a_light_needs_no_code_unless_it_is_a_slip(tmp_path):
    more = """
        //- qc/lights.qc
        void() light_candle = {};
        //- game.fgd
        @SolidClass = func_door []
        @PointClass = light_moon []
        @PointClass = light_candel [] // warning: class-not-in-code
    """
    check(tmp_path, QUAKE, more)


def test_fixes_follow_edits_and_changes_to_the_code(tmp_path):
    more = """
        //- qc/lamp.qc
        void() misc_lamp = {};
        //- game.fgd
        @SolidClass = func_door []
        @SolidClass = worldspawn []
    """
    made = game(tmp_path, QUAKE, more)

    def fixed():
        edits = [x.fixes[0].edits[0] for x in findings(made, "info")]
        return apply_edits(made.file.text, edits)

    first = fixed()
    assert "speed(" in first and "misc_lamp" in first
    made.workspace.set_text(made.file, "// Moved.\n" + made.file.text)
    assert fixed() == "// Moved.\n" + first
    made.workspace.set_text(made.file, made.file.text + "// The end.\n")
    assert "// The end.\n\n@PointClass = misc_lamp" in fixed()
    (tmp_path / "qc/lamp.qc").write_text("void() misc_lantern = {};")
    (tmp_path / "qc/doors.qc").write_text("void() func_door = { if (self.lip) return; };")
    made.workspace.refresh()
    assert "lip(" in fixed() and "misc_lantern" in fixed()
    assert "speed(" not in fixed() and "misc_lamp" not in fixed()


def test_text_lists_three_lacking_classes_and_counts_the_rest(tmp_path, capsys):
    lamps = "".join(f"void() misc_{x} = {{}};\n" for x in ("a", "b", "c", "d", "e", "f"))
    (tmp_path / "lamps.qc").write_text(f"void() worldspawn = {{}};\n{lamps}")
    (tmp_path / "game.fgd").write_text("@SolidClass = worldspawn []")
    out = run_cli(capsys, "check", tmp_path).out
    assert out.count("info[class-not-in-fgd]") == 3 and "and 3 more like this" in out
    assert run_cli(capsys, "check", tmp_path, "--show-all").out.count("class-not-in-fgd") == 6


def test_scripts_define_entities(tmp_path):
    more = """
        //- scripts/torch.as
        g_CustomEntityFuncs.RegisterCustomEntity( "Torch", "env_torch" );
        //- lua/entities/env_candle/init.lua
        //- scripting/embers.sma
        CE_Register("env_ember");
        //- game.fgd
        @PointClass = env_ember []
        @PointClass = env_lamp []
        @PointClass = env_torch [ fuel(string) ]
        @PointClass = env_candle []
    """
    check(tmp_path, GOLDSRC, more)


def test_silent_on_the_code_of_another_game(tmp_path):
    others = "".join(f"@PointClass = monster_{x} []\n" for x in ("ogre", "dog", "fish"))
    made = game(tmp_path, GOLDSRC, f"//- game.fgd\n{others}@PointClass = env_lamp [ a(string) ]")
    assert findings(made) + findings(made, "info") == []


def test_two_games_never_see_each_other(tmp_path):
    other = GOLDSRC.replace("dlls/", "other/dlls/").replace("m_iGlow", "m_iHeat")
    fgd = """
        //- other/game.fgd
        @PointClass = env_lamp [
            m_iHeat(integer)
            m_iGlow(integer) // warning: key-not-in-code
        ]
    """
    check(tmp_path, GOLDSRC + other.lstrip(), fgd)


def test_what_the_fgd_lacks_is_information_and_the_fixes_declare_it(tmp_path):
    more = """
        //- game/server/torch.cpp
        LINK_ENTITY_TO_CLASS( env_torch, CLamp );
        LINK_ENTITY_TO_CLASS( spark, CLamp );
        //- game/server/sparks.cpp
        void Burn() { CreateEntityByName( "spark" ); }
        //- game.fgd
        @BaseClass = Named [ targetname(target_source) input Kill(void) ]
        @PointClass = env_lamp
        [
          StartLit(integer) input SetGlow(float) input TurnOn(void)
        ]
    """
    made = game(tmp_path, SOURCE, more)
    found = findings(made, "info")
    assert [x.message for x in found] == [
        "the game's code spawns `env_torch` (torch.cpp:1), which the FGD lacks",
        "the code of `env_lamp` has the output `OnDimmed` (lamp.cpp:11), which the FGD lacks",
    ]
    text = apply_edits(made.file.text, [x.fixes[0].edits[0] for x in found])
    assert '\n  output OnDimmed(float) : ""\n]\n' in text
    assert '@PointClass base(Named) = env_torch : "See torch.cpp"\n[\n\tStartLit(' in text
    made.workspace.set_text(made.file, text)
    assert diagnose(made.workspace, made.file) == []


def test_a_slip_gives_one_message_and_its_fix_ends_it(tmp_path):
    made = game(tmp_path, QUAKE, "//- game.fgd\n@SolidClass = func_dor [ sped(integer) ]")
    for name in "func_door", "speed":
        (finding,) = diagnose(made.workspace, made.file)
        assert finding.fixes[0].title == f"Change to `{name}`"
        made.workspace.set_text(made.file, apply_edits(made.file.text, finding.fixes[0].edits))
    assert diagnose(made.workspace, made.file) == []


def test_changes_to_the_code_are_followed(tmp_path):
    made = game(tmp_path, QUAKE, "//- game.fgd\n@SolidClass = func_door [ crush(integer) ]")
    assert len(findings(made)) == 1
    added = tmp_path / "qc/more.qc"
    for text, count in (".float crush;", 0), (".float crushing;", 1):
        added.write_text(text)
        assert made.workspace.refresh()
        assert len(findings(made)) == count


def test_code_is_named_by_the_configuration_or_the_command_line(tmp_path, capsys):
    game(tmp_path, QUAKE, "//- mod/game.fgd\n@SolidClass = func_door [ sped(integer) ]")

    def codes(*arguments):
        outcome = run_cli(capsys, "check", tmp_path / "mod/game.fgd", "--format=json", *arguments)
        return [x["code"] for x in outcome.json]

    assert codes() == []
    assert codes("--isolated", "--code", tmp_path / "qc") == ["key-not-in-code"]
    (tmp_path / "mod/fgd-lsp.toml").write_text('[[games]]\nfgds = ["game.fgd"]\ncode = ["../qc"]')
    assert codes() == ["key-not-in-code"]
    assert codes("--isolated") == []
    (tmp_path / "qc").rename(tmp_path / "moved")
    assert codes() == ["invalid-configuration"]
    empty = run_cli(capsys, "check", tmp_path / "mod", "--code", tmp_path / "mod")
    assert "no code that spawns entities" in empty.err
    assert run_cli(capsys, "check", tmp_path, "--code", tmp_path / "gone").status == 2


def test_info_says_why_it_is_silent(tmp_path, capsys):
    more = """
        //- dlls/torch.cpp
        class CTorch : public CMissing {};
        LINK_ENTITY_TO_CLASS( env_torch, CTorch );
        //- other.fgd
        @PointClass = monster_ogre []
        //- game.fgd
        @PointClass = env_torch [ fuel(string) ]
    """
    game(tmp_path, GOLDSRC, more)

    def reasons(name, *flags):
        entries = run_cli(capsys, "info", tmp_path / name, "--format=json", *flags).json["code"]
        return [f"{x['value']}: {x['reason']}" for x in entries]

    assert reasons("game.fgd")[1] == (
        "env_torch: only slips in keys are reported, "
        "since the code lacks the declaration of `CMissing`"
    )
    assert "not looked for" in reasons("game.fgd", "--isolated")[0]
    assert reasons("game.fgd", "--isolated", "--code", tmp_path)[1] == reasons("game.fgd")[1]
    assert reasons("other.fgd")[0].endswith("it spawns 0 of the 1 classes that need code")
    assert "too little of the FGD" in reasons("other.fgd")[1]
