"""The names that `KeyValue` methods, and their helpers, compare a key with."""

import re
from collections.abc import Callable
from functools import lru_cache

from fgd_lsp.gamecode.facts import Call, Facts, Read
from fgd_lsp.gamecode.readers.types import type_converted
from fgd_lsp.gamecode.text import CodeText
from fgd_lsp.syntax.members import KEY

HANDLER = "KeyValue"
_REST = r"[^(){};]*\)[\w\s]{0,40}(?P<next>[{;=])"
# GoldSrc's take a record, whatever they are called. Source's are known by their name.
_HEADERS = (
    re.compile(rf"KeyValueData(?:_s)?\s*[*&]\s*(?:const\b\s*)?(?P<record>\w*){_REST}"),
    re.compile(rf"KeyValue(?<![GS]etKeyValue)\s*\([\w\s]*char[\w\s]*\*\s*(?P<key>\w*)\s*,{_REST}"),
)
_OWNER = re.compile(r"(\w+)\s*(?:<[^<>]*>\s*)?::\s*\w*\s*(?:\(\s*\w+\s*\)\s*)?(?:\([^()]*)?\Z")
_AFTER = re.compile(
    r"(?:\s*[)}](?=\s*(?:==|\.)))?"  # It is wrapped in a string object.
    r'(?:\s*\.\w+\(\))?\s*(?:,|[=!]=|\.(\w+)\s*\()\s*"([^"\\\n]+)"(\s*,)?'
)
_BEFORE = re.compile(r'"([^"\\\n]+)"\s*(?:,|[=!]=)\s*\Z')
_FIRST_LETTER = re.compile(r"\s*\[\s*0\s*\]\s*==\s*'(.)'")
_CALLED = re.compile(r"(\w+)[\s)]*\((?:[^();{}]|\([^()]*\))*\Z")
_ASSIGNED = re.compile(r"(\w+)\s*=\s*\Z")
_CONSTRUCTED = re.compile(r"(?:string(?:_view)?|auto)\s+(\w+)\s*[({]\s*\Z")
_MACRO_CALL = re.compile(r"(?<![\w:.>])([A-Z][A-Z0-9_]+)\s*\(([^();{}]+)\)")
_WITH_AN_ELEMENT = re.compile(r"\s*(?:,|==)\s*(?!\w+->szValue)\w+(?:\[|\.|->)")
_LISTED_NAME = re.compile(r'[{,]\s*"([A-Za-z_]\w*)"(?=\s*[,}])')
# Those that hand the key on to a base, or only look at it.
_HARMLESS = re.compile(
    r"KeyValue|ALERT|(?i:assert)\w*|\w*(?:Msg|Warning|LogPrintf)|(?i:error|warn|debug|trace|log)"
    r"|\w*str(?:chr|len)"
)
_TAKES_APART = re.compile(r"printf|scanf|tok|stri?str|pbrk|spn|find|contains")
_FOLDS = re.compile(r"(?i)icmp|case|ieq|iequal")
_EXACT = re.compile(r"(?i)strn?cmp")
_PREFIX = re.compile(r"(?i)strn|start|prefix")
# The key is accepted and nothing is done with it, as for those of older maps.
_SWALLOWED = re.compile(r"(?:[\s)]*\|\|[^;{}]*\))?[\s){]*\w+->fHandled\s*=\s*\w+;\s*")
_EMPTY_BLOCK = re.compile(r"[^;{}]{0,480}\{\s*\}")
_REACH = 160  # How far around a name to look.


def read(source: CodeText, facts: Facts, class_around: Callable[[int], str]) -> None:
    code = source.code
    if "KeyValue" not in code:
        return
    headers = sorted((x for p in _HEADERS for x in p.finditer(code)), key=lambda x: x.start())
    for header, following in zip(headers, [*headers[1:], None], strict=False):
        before = code[max(header.start() - _REACH, 0) : header.start()]
        qualified = _OWNER.search(before, max(map(before.rfind, ";{}")) + 1)
        owner = qualified[1] if qualified else class_around(header.start())
        if header["next"] == ";" and not qualified:
            facts.promised.add((owner, HANDLER))
        elif header["next"] == "{":
            facts.delivered.add((owner, HANDLER))
            # Both branches of an `#if` may open a block, which then never closes.
            end = source.end_of_block(
                header.end() - 1, (following and following.start()) or len(code)
            )
            if parameter := header[1]:
                _Body(source, facts, owner, header.end(), end).read(
                    parameter, header.re is _HEADERS[0]
                )


@lru_cache(maxsize=64)
def _uses_of(variable: str) -> re.Pattern[str]:
    return re.compile(
        rf"{variable}\b(?<![\w.>\"]{variable})(?!\s*(?:=[^=]|[({{]))"
        r"(?:\s*(?:->|\.)\s*(?P<member>\w+))?"
    )


class _Body:
    def __init__(self, source: CodeText, facts: Facts, owner: str, start: int, end: int) -> None:
        self._source, self._facts, self._owner = source, facts, owner
        self._start, self._end = start, end
        self._has_prefix = self._has_list = False

    def read(self, parameter: str, is_record: bool) -> None:
        """Follows the key's name from the parameter into the variables that copy it."""
        variables = [parameter]
        for variable in variables:
            holds_record = is_record and variable == parameter
            for use in _uses_of(variable).finditer(self._source.code, self._start, self._end):
                if not holds_record:
                    copy = self._follow(use.start(), use.start() + len(variable))
                elif use["member"] == "szKeyName":
                    copy = self._follow(*use.span())
                elif use["member"] is None:
                    copy = self._follow(*use.span(), is_record=True)
                else:
                    continue
                if copy and copy not in variables:
                    variables.append(copy)
        self._read_indirect_names()

    def _read_indirect_names(self) -> None:
        """Those that a macro compares the key with, or a loop over a list in the function."""
        source, facts, body = self._source, self._facts, (self._start, self._end)
        for call in _MACRO_CALL.finditer(source.code, *body):
            facts.calls.append(Call(call[1], call[2], source.spot(call, 2)))
        for name in _LISTED_NAME.finditer(source.code, *body) if self._has_list else ():
            facts.reads.append((self._owner, Read(KEY, name[1], "", source.spot(name))))

    def _follow(self, start: int, end: int, is_record: bool = False) -> str | None:
        """Notes what one use of the name tells. Returns the variable that it is copied to."""
        code = self._source.code
        reach = code[max(start - _REACH, self._start) : start]
        before = reach[max(map(reach.rfind, ";{}")) + 1 :]
        called = _CALLED.search(before)
        function = called[1] if called else ""
        if after := _AFTER.match(code, end):
            self._add(after, 2, after[1] or function, has_length=bool(after[3]))
        elif earlier := _BEFORE.search(code, start - len(before), start):
            self._add(earlier, 1, function, has_length=code[end : end + 8].lstrip()[:1] == ",")
        elif letter := _FIRST_LETTER.match(code, end):
            self._add(letter, 1, "prefix", has_length=True)
        elif not is_record and (assigned := _ASSIGNED.search(before) or _CONSTRUCTED.search(reach)):
            return assigned[1]
        elif self._has_prefix and code[end : end + 8].lstrip()[:1] in ("+", "["):
            pass  # It takes the rest of a name whose start was compared.
        elif is_record and (function in ("", "if") or "keyvalue" in function.lower()):
            pass  # Any function that takes the record is read too.
        elif not _HARMLESS.fullmatch(function):
            self._facts.open_ended.add(self._owner)
            self._has_list |= _WITH_AN_ELEMENT.match(code, end) is not None
        return None

    def _add(self, match: re.Match[str], group: int, function: str, has_length: bool) -> None:
        if _HARMLESS.fullmatch(function):
            return
        if _TAKES_APART.search(function):
            self._facts.open_ended.add(self._owner)
            return
        code = self._source.code
        block = code[match.end() : min(match.end() + 3 * _REACH, self._end)]
        block = re.split(r"\}|\belse\b|\breturn\b", block, maxsplit=1)[0]
        folds = True if _FOLDS.search(function) else False if _EXACT.search(function) else None
        is_prefix = has_length or _PREFIX.search(function) is not None
        self._has_prefix |= is_prefix
        spot = self._source.spot(match, group)
        is_ignored = _SWALLOWED.fullmatch(block) or _EMPTY_BLOCK.match(code, match.end())
        type_ = "" if is_ignored else type_converted(block)
        read = Read(KEY, match[group], type_, spot, folds, is_prefix)
        self._facts.reads.append((self._owner, read))
