"""Source's tables of keys, inputs and outputs, and GoldSrc's table of entity fields."""

import re
from collections.abc import Callable

from fgd_lsp.gamecode.facts import EVERY_ENTITY, UNKNOWN_OWNER, Call, Facts, Read
from fgd_lsp.gamecode.readers.types import type_named
from fgd_lsp.gamecode.text import CodeText
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT

TABLE = "data description"
_DECLARATION = re.compile(r"DECLARE_DATADESC\b")
_BEGIN = re.compile(r"BEGIN_\w{0,40}?DATA(?:DESC|MAP)\w{0,40}\s*\(\s*(\w+)")
_END = re.compile(r"END_\w{0,40}?DATA(?:DESC|MAP)")
_ENTRY = re.compile(
    r"DEFINE_(?P<macro>\w{0,40}?(?:KEY|INPUT|OUTPUT)\w{0,40})\s*"
    r'\((?P<before>(?:[^"();]|\([^"();]*\))*)"(?P<name>[^"\n]+)"\s*(?P<after>[^()]{0,80})'
)
_ENTITY_FIELD = re.compile(r"DEFINE_(ENTITY_)?\w{0,40}FIELD\s*\(\s*(\w+)\s*,\s*(FIELD_\w+)")
_OWN_MACRO = re.compile(
    r"\n[ \t]+(?!DEFINE_(?:FIELD|KEYFIELD|INPUT|INPUTFUNC|OUTPUT)\b)([A-Z]\w+)[ \t]*\(([^()\n]+)\)"
)
_FIELD_TYPE = re.compile(r"FIELD_\w+")
_OUTPUT_MEMBER = re.compile(r"COutput(\w+)\s+(\w+)")
_ENTITY_VARIABLES = "entvars_t"


def read(source: CodeText, facts: Facts, class_around: Callable[[int], str]) -> None:
    code = source.code
    if "_DATADESC" in code:
        facts.promised.update((class_around(x.start()), TABLE) for x in _DECLARATION.finditer(code))
    if "COutput" in code:
        for member in _OUTPUT_MEMBER.finditer(code):
            facts.output_types[class_around(member.start()), member[2]] = type_named(member[1])
    if "DEFINE_" not in code and "END_DATA" not in code:
        return
    done = 0
    for begin in _BEGIN.finditer(code):
        if begin.start() >= done:
            end = _END.search(code, begin.end())
            _read_entries(source, facts, UNKNOWN_OWNER, done, begin.start())
            done = end.end() if end else len(code)
            _read_entries(source, facts, begin[1], begin.end(), done)
            calls = _OWN_MACRO.finditer(code, begin.end(), done)
            facts.calls += [Call(x[1], x[2], source.spot(x, 2)) for x in calls]
        facts.delivered.add((begin[1], TABLE))
    _read_entries(source, facts, UNKNOWN_OWNER, done, len(code))


def _read_entries(source: CodeText, facts: Facts, owner: str, start: int, end: int) -> None:
    code = source.code
    for entry in _ENTRY.finditer(code, start, end):
        macro, before, name, after = entry.groups()
        field_type = _FIELD_TYPE.search(before) or _FIELD_TYPE.search(after)
        type_ = type_named(field_type[0]) if field_type else "string"
        # A macro may paste a number on, as in "OnCase" #n.
        read = Read(KEY, name, type_, source.spot(entry, "name"), True, after[:1] not in ("", ","))
        if "OUTPUT" in macro:
            member = "".join(re.findall(r"\w+", before)[:1])
            facts.reads.append((owner, read._replace(kind=OUTPUT, type="void", field=member)))
        elif "INPUT" in macro:
            facts.reads.append((owner, read._replace(kind=INPUT)))
            if "FUNC" not in macro:  # It sets a field, which a key of its name does too.
                facts.reads.append((owner, read._replace(type="")))
        else:
            facts.reads.append((owner, read))
    if owner == _ENTITY_VARIABLES or code.find("DEFINE_ENTITY_", start, end) >= 0:
        for field in _ENTITY_FIELD.finditer(code, start, end):
            if (field[1] or owner == _ENTITY_VARIABLES) and not source.is_in_define(field.start()):
                read = Read(KEY, field[2], type_named(field[3]), source.spot(field, 2), True)
                facts.reads.append((EVERY_ENTITY, read))
