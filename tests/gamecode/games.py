"""Tiny games, and a check of the code rules against `// warning: rule` markers."""

import re
import textwrap

from fgd_lsp.gamecode.pairing import pair
from fgd_lsp.gamecode.search import code_for
from fgd_lsp.rules.engine import diagnose
from tests.support import project, split_fixture

GOLDSRC = """
//- dlls/cbase.h
class CBaseEntity
{
public:
    virtual void KeyValue( KeyValueData* pkvd) { pkvd->fHandled = FALSE; }
};
class CBaseDelay : public CBaseEntity
{
    virtual void KeyValue( KeyValueData* pkvd);
};
//- dlls/world.cpp
class CWorld : public CBaseEntity {};
LINK_ENTITY_TO_CLASS( worldspawn, CWorld );
void CBaseDelay :: KeyValue( KeyValueData *pkvd )
{
    if (FStrEq(pkvd->szKeyName, "delay"))
    {
        m_flDelay = atof( pkvd->szValue );
        pkvd->fHandled = TRUE;
    }
    else
        CBaseEntity::KeyValue( pkvd );
}
//- dlls/lamp.cpp
class CLamp : public CBaseDelay
{
    void KeyValue( KeyValueData *pkvd );
};
LINK_ENTITY_TO_CLASS( env_lamp, CLamp );
void CLamp::KeyValue( KeyValueData *pkvd )
{
    if (FStrEq(pkvd->szKeyName, "m_iGlow"))
        m_iGlow = atoi( pkvd->szValue );
    else
        CBaseDelay::KeyValue( pkvd );
}
"""
SOURCE = """
//- game/server/baseentity.h
class CBaseEntity : public IServerEntity
{
    DECLARE_DATADESC();
    virtual bool KeyValue( const char *szKeyName, const char *szValue );
};
//- game/server/baseentity.cpp
BEGIN_DATADESC_NO_BASE( CBaseEntity )
    DEFINE_GLOBAL_KEYFIELD( m_iParent, FIELD_STRING, "parentname" ),
    DEFINE_INPUTFUNC( FIELD_VOID, "Kill", InputKill ),
END_DATADESC()
bool CBaseEntity::KeyValue( const char *szKeyName, const char *szValue )
{
    char *s = (char *)strchr( szKeyName, '#' );
    if ( FStrEq( szKeyName, "rendercolor" ) ) { UTIL_StringToColor32( &tmp, szValue ); }
    return Search( this, szKeyName, szValue );
}
//- game/server/lamp.cpp
class CLamp : public CBaseEntity, public IGlowing
{
    DECLARE_DATADESC();
    COutputFloat m_OnDimmed;
};
LINK_ENTITY_TO_CLASS( env_lamp, CLamp );
BEGIN_DATADESC( CLamp )
    DEFINE_KEYFIELD( m_bLit, FIELD_BOOLEAN, "StartLit" ),
    DEFINE_INPUT( m_flGlow, FIELD_FLOAT, "SetGlow" ),
    DEFINE_INPUTFUNC( FIELD_VOID, "TurnOn", InputTurnOn ),
    DEFINE_OUTPUT( m_OnDimmed, "OnDimmed" ),
END_DATADESC()
"""
QUAKE = """
//- qc/defs.qc
.float speed, lip;
.vector mangle;
.entity enemy;
.void() think;
void() worldspawn = {};
//- qc/doors.qc
void() door_use = {};
/*QUAKED func_door (0 .5 .8) ? START_OPEN
*/
void() func_door =
{
    if (!self.speed)
        self.speed = 100;
    self.lip = 8;
    self.use = door_use;
};
"""
QUAKE2 = """
//- game/g_spawn.c
spawn_t spawns[] = {
    {"func_door", SP_func_door},
    {NULL, NULL}
};
void SP_worldspawn (edict_t *ent)
{
}
//- game/g_save.c
field_t fields[] = {
    {"speed", FOFS(speed), F_FLOAT},
    {"lip", STOFS(lip), F_INT, FFL_SPAWNTEMP},
    {"enemy", FOFS(enemy), F_EDICT, FFL_NOSPAWN},
};
//- game/g_func.c
void
SP_func_door (edict_t *ent)
{
    if (!ent->speed || !st.lip || ent->enemy)
        return;
}
"""
_MARKER = re.compile(r"\b(warning|info): ([a-z-]+)")


def game(folder, code, more):
    return project(folder, code + textwrap.dedent(more).lstrip("\n"))


def findings(made, severity="warning"):
    found = diagnose(made.workspace, made.file)
    return [x for x in found if "-not-in-" in x.code and x.severity == severity]


def check(folder, code, more, severity="warning"):
    """Compares the findings of one severity in the last file with its markers."""
    made = game(folder, code, more)
    lines = list(split_fixture(more).values())[-1].split("\n")
    markers = [(n, x[1]) for n, line in enumerate(lines) for x in _MARKER.findall(line)]
    found = findings(made, severity)
    messages = [x.message for x in found]
    assert [(made.file.lines.line_of(x.span[0]), x.code) for x in found] == markers, messages
    return messages


def program_of(folder, code, more=""):
    made = game(folder, code, textwrap.dedent(more) + "//- game.fgd\n")
    return pair(made.scope, code_for(made.workspace, made.scope)).program
