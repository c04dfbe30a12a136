"""What is offered to mappers from the code of a Source game."""

from tests.gamecode.games import SOURCE, check, program_of
from tests.support import run_cli, write_fixture

OLD_KEYS = """
    //- game/server/fan.cpp
    class CFan : public CBaseEntity {};
    LINK_ENTITY_TO_CLASS( env_fan, CFan );
    BEGIN_DATADESC( CFan )
        DEFINE_KEYFIELD( m_nPortal, FIELD_INTEGER, "portalnumber" ),
        DEFINE_INPUTFUNC( FIELD_VOID, "_Tick", InputTick ),
        DEFINE_INPUTFUNC( FIELD_VOID, "Spin", InputSpin ),
    END_DATADESC()
    bool CFan::KeyValue( const char *key, const char *value )
    {
        if ( FStrEq( key, "blades" ) )
        {
            // Older maps have it.
        }
        else if ( FStrEq( key, "hum" ) || FStrEq( key, "dust" ) ) {}
        else if ( FStrEq( key, "_tint" ) ) { m_nTint = atoi( value ); }
        else return BaseClass::KeyValue( key, value );
        return true;
    }
"""


def offered(program, owner):
    return [(x.name, x.type) for x in program.offers(owner)]


def test_ignored_keys_and_internal_inputs_are_not_offered(tmp_path):
    found = offered(program_of(tmp_path, SOURCE, OLD_KEYS), "CFan")
    assert sorted(found) == [("Spin", "void"), ("_tint", "integer")]


def test_an_fgd_may_still_declare_them(tmp_path):
    fgd = """
    //- game.fgd
    @PointClass = env_fan [ blades(integer) dust(integer) portalnumber(integer) input _Tick(void) ]
    @PointClass = env_lamp [ blades(integer) ] // warning: key-not-in-code
    """
    check(tmp_path, SOURCE, OLD_KEYS + fgd)


def test_an_output_has_the_type_of_its_own_class_member(tmp_path):
    more = """
        //- game/server/dials.cpp
        class CDial : public CBaseEntity { COutputInt m_OnDimmed; };
        class CKnob : public CDial {};
        class CGauge : public CBaseEntity { COutputEvent m_OnDimmed; };
        BEGIN_DATADESC( CKnob ) DEFINE_OUTPUT( m_OnDimmed, "OnTurn" ), END_DATADESC()
        BEGIN_DATADESC( CGauge ) DEFINE_OUTPUT( m_OnDimmed, "OnFull" ), END_DATADESC()
    """
    program = program_of(tmp_path, SOURCE, more)
    assert offered(program, "CKnob") == [("OnTurn", "integer")]
    assert offered(program, "CGauge") == [("OnFull", "void")]
    assert ("OnDimmed", "float") in offered(program, "CLamp")


def test_a_first_fgd_takes_no_base_from_an_unrelated_class(tmp_path, capsys):
    more = """
//- game/server/pumps.cpp
class CMotor : public CBaseEntity {};
class CPump : public CMotor {};
class CDrill : public CMotor {};
class CValve : public CBaseEntity {};
LINK_ENTITY_TO_CLASS( env_pump, CPump );
LINK_ENTITY_TO_CLASS( env_drill, CDrill );
LINK_ENTITY_TO_CLASS( env_valve, CValve );
BEGIN_DATADESC( CMotor ) DEFINE_KEYFIELD( m_flRate, FIELD_FLOAT, "rate" ), END_DATADESC()
BEGIN_DATADESC( CValve ) DEFINE_KEYFIELD( m_flRate, FIELD_FLOAT, "rate" ), END_DATADESC()
"""
    write_fixture(tmp_path, SOURCE + more)
    written = run_cli(capsys, "scaffold", "--code", tmp_path).out
    assert "base(CMotor) = env_pump" in written
    assert "base(CBaseEntity) = env_valve" in written
