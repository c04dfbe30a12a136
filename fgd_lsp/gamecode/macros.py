"""Follows the macros in which a game wraps its way to spawn a class or to name a member."""

import re
from collections.abc import Iterator

from fgd_lsp.gamecode.facts import Call, Facts, Macro
from fgd_lsp.gamecode.readers import may_spawn, read_code

_MAX_DEPTH = 3
_MAX_INNER_CALLS = 16
_MAX_DEFINITIONS = 3  # Of one name: for the client, the server and so on.
_CALL = re.compile(r"([A-Z][A-Z0-9_]+)\s*\(([^();{}]*)\)")
_PASTES_A_MEMBER = re.compile(r"DEFINE_\w*(?:KEY|INPUT|OUTPUT)\w*\s*\([^()]*#")
_KEY_NAME = re.compile(r"(?:(\w+)\s*(?:->|\.)\s*)?\bszKeyName\b")
_ARGUMENT = re.compile(r'(?:"[^"]*"|\([^()]*\)|[^,])+')
_WORD = re.compile(r'"[^"\n]*"|(?<!#)(#[ \t]*)?\b(\w+)|(\w+)')


class Wrappers:
    def __init__(self, files: list[Facts]) -> None:
        macros = [(file.path, macro) for file in files for macro in file.macros]
        self._macros: dict[str, list[Macro]] = {}
        self._names = {name: value for file in files for name, value in file.name_macros.items()}
        for _ in range(_MAX_DEPTH):
            known = set(self._macros)
            for path, macro in macros:
                if macro.name not in known and _is_wrapper(path, macro, known):
                    self._macros.setdefault(macro.name, []).append(macro)
            if len(known) == len(self._macros):
                break

    def expansions(self, file: Facts) -> Iterator[Facts]:
        """What each use in a file expands to. All of it lies at the place of the use."""
        for call in file.calls:
            if call.name in self._macros:
                text = self._expand(call.name, call.arguments, _MAX_DEPTH)
                yield _moved(read_code(file.path, _in_a_handler(text)), call)
        if named := [x for x in file.spawns if x.name in self._names]:
            facts = Facts(file.path)
            facts.spawns = [x._replace(name=self._names[x.name]) for x in named]
            yield facts

    def _expand(self, name: str, arguments: str, depth: int) -> str:
        values = [value.strip() for value in _ARGUMENT.findall(arguments)]
        texts = [_substitute(x, values) for x in self._macros[name][:_MAX_DEFINITIONS]]

        def inner(call: re.Match[str]) -> str:
            is_wrapper = depth and call[1] in self._macros and call[1] != name
            return self._expand(call[1], call[2], depth - 1) if is_wrapper else call[0]

        return _CALL.sub(inner, "\n".join(texts), count=_MAX_INNER_CALLS)


def _is_wrapper(path: str, macro: Macro, known: set[str]) -> bool:
    if known:
        return any(name in known for name, _ in _CALL.findall(macro.body))
    names_a_member = "szKeyName" in macro.body or _PASTES_A_MEMBER.search(macro.body) is not None
    return names_a_member or may_spawn(path, macro.body)


def _in_a_handler(text: str) -> str:
    """Comparisons of a key are only read inside a function that takes one."""
    use = _KEY_NAME.search(text)
    if use is None or re.search(r"KeyValueData|char\s*\*\s*szKeyName", text):
        return text
    parameters = f"KeyValueData *{use[1]}" if use[1] else "char *szKeyName, char *szValue"
    return f"KeyValue({parameters}) {{{text}}}"


def _substitute(macro: Macro, values: list[str]) -> str:
    by_name = dict(zip(macro.parameters, values, strict=False))

    def replacement(word: re.Match[str]) -> str:
        value = by_name.get(word[2] or word[3])
        return word[0] if value is None else f'"{value}"' if word[1] else value

    text = re.sub(r"\\[ \t\r]*\n", "\n", macro.body)
    return re.sub(r"\s*##\s*", "", _WORD.sub(replacement, text))


def _moved(facts: Facts, call: Call) -> Facts:
    facts.spawns = [spawn._replace(spot=call.spot) for spawn in facts.spawns]
    facts.reads = [(owner, read._replace(spot=call.spot)) for owner, read in facts.reads]
    return facts
