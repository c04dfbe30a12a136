"""From the text of a file to its facts.

Patterns start with a literal wherever they can, because `re` then searches ten times as fast.
"""

import re

from fgd_lsp.files import paths
from fgd_lsp.gamecode.facts import Call, Facts, Macro
from fgd_lsp.gamecode.file_kinds import QUAKEC_FILES, QUAKEC_PROJECT, SCRIPTS
from fgd_lsp.gamecode.readers import classes, quakec, scripts, tables
from fgd_lsp.gamecode.text import CodeText

# A call may be indented once, as under an `#if`. Most of those are statements, so they need an
# argument that could name a class.
_CALL = re.compile(
    r"\n(?:(?:\t|    |  )(?=[A-Z]\w+ ?\(\s*(?:\w+\s*,\s*)?[a-z]{2,}_\w+\s*[,)])|)"
    r"([A-Z][A-Z0-9_]+)[ \t]*\(([^;{}()]*(?:\([^;{}()]*\)[^;{}()]*){0,8})\)"
)
_QUAKED = re.compile(r"QUAKED[ \t]+(\w+)([^\r\n]*)")


def may_spawn(path: str, text: str) -> bool:
    """A cheap look, so that other code than a game's is not read closely."""
    if paths.suffix_of(path) in QUAKEC_FILES:
        return quakec.may_spawn(text)
    return classes.may_spawn(text) or tables.may_spawn(text)


def read_code(path: str, text: str) -> Facts:
    facts, suffix = Facts(path), paths.suffix_of(path)
    if suffix in SCRIPTS:
        scripts.read(text, facts)
        return facts
    source = CodeText(path, text)
    if suffix == QUAKEC_PROJECT:
        quakec.read_project(source, facts)
        return facts
    if suffix in QUAKEC_FILES:
        quakec.read(source, facts)
    elif not tables.read(source, facts) and suffix != ".c":
        classes.read(source, facts)
    if "QUAKED" in text:
        facts.quaked = dict(_QUAKED.findall(text))
    _read_macros(source, facts)
    understood = [read.name for _, read in facts.reads] + [x.name for x in facts.spawns]
    facts.strings |= source.strings.difference([f'"{name}"' for name in understood])
    return facts


def _read_macros(source: CodeText, facts: Facts) -> None:
    for define in source.defines:
        if define[2] and "(" in define[3]:
            facts.macros.append(Macro(define[1], re.findall(r"\w+", define[2]), define[3]))
    calls = (x for x in _CALL.finditer(source.code) if not source.is_in_define(x.start(1)))
    facts.calls += [Call(x[1], x[2], source.spot(x, 2)) for x in calls]
