"""QuakeC: the engine spawns a class by calling the function of its name, and any field is a key."""

import re

from fgd_lsp.gamecode.facts import EVERY_ENTITY, QUAKEC, Facts, Read, Spawn
from fgd_lsp.gamecode.text import CodeText
from fgd_lsp.language.engines import is_named_for_placing
from fgd_lsp.syntax.members import KEY

_PREFIX = "spawnfunc_"  # DarkPlaces and FTE look for this first.
# `void() name = {`, `void name() {`, and with `= other;` a second name for a function.
_FUNCTION = re.compile(
    r"void\s*(?:\(\s*(?:void\s*)?\)\s*(\w+)|\s(\w+)\s*\(\s*(?:void\s*)?\))\s*(?:=\s*)?(\{|\[|(?<=[=\s])\w+\s*;)"
)
_WITH_PARAMETERS = re.compile(
    r"void\s*(?:\([^;{}()]+\)\s*(\w+)|\s(\w+)\s*\([^;{}()]+\))\s*(?:=\s*)?\{"
)
_DECLARED = (
    re.compile(r"spawnfunc\s*\(\s*(\w+)\s*\)\s*\{"),
    re.compile(r"class(?<!\wclass)\s+(\w+)\s*(?::\s*\w+\s*)?\{"),
)
# FTEQCC lets the end of a line stand for the semicolon.
_FIELDS = re.compile(
    r"\.(?<![\w)\]]\.)[ \t]*"
    # At the start of a line, any word before a name is a type.
    r"(float|string|vector|entity|void|int|integer|bool|\w+_t|(?<=\n\.)\w+(?=[ \t]+\w))\b"
    r"\s*(\([^;{}]*\))?((?:[^;{}.]|\.\d){1,2000}?)"
    r"(?:;|(?<![,\s])[ \t\r]*$(?!\s*,))",
    re.MULTILINE,
)
_CLASS_FIELDS = re.compile(r"\n(?:\t| {2,4})(float|string|vector|int)()\s([^;{}()]+);")
_NAME = re.compile(r"\([^()]*\)|\[[^\]]*\]|=[^,]*|([A-Za-z_]\w*)")
_TYPES = {"float": "float", "string": "string", "vector": "vector", "int": "integer"}
_USED = re.compile(r"self\.(\w+)")
_FIELD_VARIABLE = re.compile(r"\.(?:float|string|vector|entity|int)\s+(\w+)\s*[,)]")
# `= name;`, `, name);` and `name();`, but no prototype.
_REFERENCE_BACKWARDS = re.compile(r";(?:\) ?\(|\))? ?(\w+)\s*(?=[=,;{}]|\)(?! ?\( ?diov)|esle)")
_INCLUDE = re.compile(r'#[ \t]*include[ \t]*["<](?:[^">\n]*[/\\])?([^">\n]+)')
_FILE_NAME = re.compile(r"[\w.+-]{1,100}\.[qh][ch]\b")


def may_spawn(text: str) -> bool:
    """Model compilers' scripts are called `.qc` too."""
    return "void" in text or "spawnfunc" in text


def read_project(source: CodeText, facts: Facts) -> None:
    facts.includes = set(_FILE_NAME.findall(source.code.lower()))


def read(source: CodeText, facts: Facts) -> None:
    code = source.code
    facts.style = QUAKEC
    _read_functions(source, facts)
    declared = [x for pattern in _DECLARED for x in pattern.finditer(code)]
    for found in declared:
        if not source.is_in_define(found.start()):
            is_certain = found.re is _DECLARED[0]
            facts.spawns.append(Spawn(found[1], found[1], source.spot(found), is_certain))
    facts.world = any(spawn.name == "worldspawn" for spawn in facts.spawns)
    has_classes = any(found.re is _DECLARED[1] for found in declared)
    for pattern in (_FIELDS, _CLASS_FIELDS) if has_classes else (_FIELDS,):
        for declaration in pattern.finditer(code):
            if declaration[3].count(")") > declaration[3].count("("):
                continue  # It is a parameter.
            type_ = "" if declaration[2] else _TYPES.get(declaration[1], "")
            for name in _NAME.finditer(code, *declaration.span(3)):
                if name[1]:
                    read = Read(KEY, name[1], type_, source.spot(name), field=name[1])
                    facts.reads.append((EVERY_ENTITY, read))
    facts.fields_used = set(_USED.findall(code)).difference(_FIELD_VARIABLE.findall(code))
    # The engine would call these too, but they are hardly ever meant for that.
    names = (first or second for first, second in _WITH_PARAMETERS.findall(code))
    facts.strings |= {f'"{name}"' for name in names if is_named_for_placing(name)}
    # Backwards, the name comes after something that is quick to find.
    facts.referenced = {name[::-1] for name in _REFERENCE_BACKWARDS.findall(code[::-1])}
    facts.includes = {name.lower() for name in _INCLUDE.findall(code)}


def _read_functions(source: CodeText, facts: Facts) -> None:
    code = source.code
    found = list(_FUNCTION.finditer(code))
    for function, following in zip(found, [*found[1:], None], strict=False):
        group = 1 if function[1] else 2
        name = function[group]
        # `[` starts a frame of an animation, and without `=` a name is the next declaration's.
        is_defined = function[3] == "{" or (function[3] != "[" and "=" in function[0])
        if is_defined and not source.is_in_define(function.start()):
            spot = source.spot(function, group)
            facts.spawns.append(Spawn(name.removeprefix(_PREFIX), name, spot, _PREFIX in name))
            limit = following.start() if following else len(code)
            end = code.find("\n}", function.end(), limit)
            facts.bodies[name] = code[function.end() : end if end >= 0 else limit]
