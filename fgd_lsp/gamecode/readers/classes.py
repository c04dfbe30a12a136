"""GoldSrc and Source: C++ classes, their bases, and the names that are linked to them."""

import re
from bisect import bisect

from fgd_lsp.gamecode.facts import LINKED, UNKNOWN_OWNER, Facts, Spawn
from fgd_lsp.gamecode.readers import data_descriptions, key_handlers
from fgd_lsp.gamecode.text import CodeText
from fgd_lsp.language.engines import GOLDSRC, SOURCE

_LINK = re.compile(
    r"LINK_(?:ENTITY|\w{0,30}TO_\w{0,30}CLASS)\w{0,40}\s*\(([^();{},]*,[^();{}]*)[()]"
)
_ARGUMENT = re.compile(r"(?:\w+\s*::\s*)*(\w+)[^,]*")
_TYPE_NAME = re.compile(r"C_?[A-Z]|DT_")
# What follows the keyword: export macros, the name, and a list of bases or the body.
_HEAD = (
    r"\s+(?:[A-Z_][A-Z0-9_]*\s+|_+declspec\s*\(\s*\w+\s*\)\s*)?"
    r"(?!final\b)(\w+)(?:\s+final)?\s*(?::(?!:)([^{};]{1,400})|(?=[{#]))"
)
_HEADS = re.compile("class" + _HEAD), re.compile("struct" + _HEAD)
_TEMPLATE = re.compile(r"template\s*<([^;{}]*)>\s*\w*\Z")
_TYPEDEF = re.compile(r"typedef\s+(?P<old>C[\w\s<>,:]{0,200}[\s>])(?P<new>\w+)\s*;")
_USING = re.compile(r"using\s+(?P<new>\w+)\s*=\s*(?P<old>C[\w\s<>,:]*);")
_CLASS_NAME = re.compile(r"\s*(C[A-Z]\w*[a-z]\w*)\s*")
_BASE = re.compile(r"#[^\n]*|\b(?:public|protected|private|virtual|class)\b|([A-Za-z_]\w*)")
_FOLDING_COMPARISON = re.compile(
    r"FStrEq(?:\s*\(\s*const[^{};]{0,80}\{[^{}]{0,200}?|(?<=define FStrEq)\(.{0,80}?)"
    r"(?:icmp|casecmp)"
)
_MAP_NAME = re.compile(r"\s*([a-z]\w*)\s*")
_CREATED = re.compile(r'(?:MAKE_STRING|Create|PrecacheOther)\w*\s*\(\s*("\w+")')
_LOCAL_ALIASES = ("BaseClass", "ThisClass")
_MAX_NESTED_CLASSES = 8


def may_spawn(text: str) -> bool:
    return _LINK.search(text) is not None


def read(source: CodeText, facts: Facts) -> None:
    code = source.code
    facts.style = LINKED
    if "pev->" in code or "KeyValueData" in code:
        facts.engine = GOLDSRC.name
    elif "_DATADESC" in code or "DECLARE_CLASS" in code or "szKeyName" in code:
        facts.engine = SOURCE.name
    facts.folds_key_case = _FOLDING_COMPARISON.search(code) is not None
    _read_links(source, facts)
    heads = [x for pattern in _HEADS for x in pattern.finditer(code)]
    heads.sort(key=lambda head: head.start())
    facts.bases += [(head[1], _bases_of(head)) for head in heads]
    _read_aliases(source, facts)

    def class_around(offset: int) -> str:
        index = bisect(heads, offset, key=lambda head: head.end())
        for head in reversed(heads[max(index - _MAX_NESTED_CLASSES, 0) : index]):
            if code.count("{", head.end(), offset) > code.count("}", head.end(), offset):
                return head[1]
        return UNKNOWN_OWNER

    key_handlers.read(source, facts, class_around)
    data_descriptions.read(source, facts, class_around)


def _read_links(source: CodeText, facts: Facts) -> None:
    for link in _LINK.finditer(source.code):
        arguments = list(_ARGUMENT.finditer(source.code, *link.span(1)))
        if len(arguments) < 2 or source.is_in_define(link.start()):
            continue
        # Forks add parameters, and some put the class first.
        name = next((x for x in arguments if not _TYPE_NAME.match(x[1])), arguments[0])
        owner = next(x[1] for x in arguments if x is not name)
        if owner.startswith("C_"):  # The client's twin, which no map spawns.
            facts.strings.add(f'"{name[1]}"')
        else:
            facts.spawns.append(Spawn(name[1], owner, source.spot(name)))
            facts.world |= name[1] == "worldspawn"
    if facts.spawns:  # Debris and timers are mostly created in the file that links them.
        facts.strings.update(_CREATED.findall(source.code))


def _bases_of(head: re.Match[str]) -> list[str]:
    """A template's arguments count as bases, since that is what the SDK's templates make them."""
    if not head[2]:
        return []
    template = _TEMPLATE.search(head.string, max(head.start() - 200, 0), head.start())
    parameters = re.findall(r"\w+", template[1]) if template else []
    return [x for x in _BASE.findall(head[2]) if x and x != head[1] and x not in parameters]


def _read_aliases(source: CodeText, facts: Facts) -> None:
    for pattern in _TYPEDEF, _USING:
        for alias in pattern.finditer(source.code):
            if alias["new"] not in _LOCAL_ALIASES:
                facts.bases.append((alias["new"], re.findall(r"\w+", alias["old"])))
    for define in source.defines:
        if old := _CLASS_NAME.fullmatch(define[3]):
            facts.bases.append((define[1], [old[1]]))
        # A macro in lower case that shares its name with a class is more likely an accident.
        elif not define[1].islower() and (name := _MAP_NAME.fullmatch(define[3])):
            facts.name_macros[define[1]] = name[1]
