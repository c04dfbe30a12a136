"""How reading a game's code compares with searching it once, and how it scales.

The corpus has no code, so a game is made up, with about the Source SDK's share of comments and
tables. `python -m benchmarks.game_code FOLDER` measures a real one.
"""

import re
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measuring import Row, race
from fgd_lsp.files import disk
from fgd_lsp.gamecode.file_kinds import SUFFIXES
from fgd_lsp.gamecode.search import spawns_anything
from fgd_lsp.model.workspace import Workspace

ENTITIES, SCALE = 100, 10
_MARKERS = re.compile(r"LINK_ENTITY_TO_CLASS|DEFINE_KEYFIELD|szKeyName|SP_\w+|void\s*\(\)")
_HEADER = """class CThing# : public CBaseEntity
{
public:
\tDECLARE_CLASS( CThing#, CBaseEntity );
\tDECLARE_DATADESC();
\tbool KeyValue( const char *szKeyName, const char *szValue );
%s};
"""
_MEMBER = "\tvirtual void\tStep@( CBaseEntity *pOther, float flDelay );\t// Takes step @.\n"
_SOURCE = """#include "cbase.h"
LINK_ENTITY_TO_CLASS( env_thing#, CThing# );
BEGIN_DATADESC( CThing# )
%sEND_DATADESC()
bool CThing#::KeyValue( const char *szKeyName, const char *szValue )
{
\tif ( FStrEq( szKeyName, "pitch" ) )
\t{
\t\tm_flPitch = atof( szValue );
\t\treturn true;
\t}
\treturn BaseClass::KeyValue( szKeyName, szValue );
}
%s"""
_ENTRIES = """\tDEFINE_FIELD( m_flNext@, FIELD_TIME ),
\tDEFINE_KEYFIELD( m_flSpeed@, FIELD_FLOAT, "speed@" ),
\tDEFINE_INPUTFUNC( FIELD_VOID, "Step@", InputStep@ ),
"""
_FUNCTION = """//-----------------------------------------------------------------------------
// Purpose: Takes step @, unless the last one has not ended.
//-----------------------------------------------------------------------------
void CThing#::Step@( CBaseEntity *pOther, float flDelay )
{
\tif ( pOther == NULL || m_flNext@ > gpGlobals->curtime )
\t{
\t\tDevMsg( 2, "%s is busy\\n", GetDebugName() );
\t\treturn;
\t}

\t// Towards the other, but never faster than the mapper wants.
\tVector vecDirection = pOther->GetAbsOrigin() - GetAbsOrigin();
\tfloat flDistance = VectorNormalize( vecDirection );
\tSetAbsVelocity( vecDirection * MIN( flDistance, m_flSpeed@ ) );
\tm_flNext@ = gpGlobals->curtime + flDelay;
}

"""


def measure_game_code(corpus: Path, rounds: int) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        _write_game(small, ENTITIES)
        _write_game(large, ENTITIES * SCALE)
        yield _against_a_search(small, rounds)
        times = race(partial(_index, large), partial(_index, small), 3)
        yield Row(f"The same code at {SCALE} times the size, against that", *times, SCALE * 1.2)


def _against_a_search(folder: Path, rounds: int) -> Row:
    times = race(partial(_index, folder), partial(_search, folder), rounds)
    return Row("Index a game's code, against reading it and running one pattern", *times, 5)


def _write_game(folder: Path, entities: int) -> None:
    def numbered(text: str, count: int) -> str:
        return "".join(text.replace("@", str(number)) for number in range(count))

    folder.mkdir()
    header = _HEADER % numbered(_MEMBER, 30)
    source = _SOURCE % (numbered(_ENTRIES, 6), numbered(_FUNCTION, 30))
    for number in range(entities):
        for suffix, text in ("h", header), ("cpp", source):
            (folder / f"thing{number}.{suffix}").write_text(re.sub(r"#(?!i)", str(number), text))


def _index(folder: Path) -> None:
    if not spawns_anything(Workspace(), (disk.absolute(str(folder)),)):
        raise ValueError(f"{folder} holds no game")


def _search(folder: Path) -> None:
    for path in folder.rglob("*"):
        if path.name.lower().endswith(SUFFIXES):
            _MARKERS.findall(path.read_text("utf-8", "replace"))


if __name__ == "__main__":
    row = _against_a_search(Path(sys.argv[1]), 9)
    print(f"{row.ours * 1e3:.0f} ms against {row.peer * 1e3:.0f} ms: {row.ours / row.peer:.1f}")
