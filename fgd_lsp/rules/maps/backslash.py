import re
from collections.abc import Iterator

from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, HINT, WARNING, Finding, replace
from fgd_lsp.rules.maps import trenchbroom
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_ESCAPE = re.compile(r"\\(.?)", re.DOTALL)
_FILE = re.compile(r"[^\\]*(?:\\+[\w.+-]+)+\.[A-Za-z][A-Za-z0-9]{1,3}")
_FILE_KEY = re.compile(r"model|noise|sound|music|sprite|texture|material|file", re.IGNORECASE)
_EXPLAINED = re.compile(r"backslash", re.IGNORECASE)
# The game knows the first two. Compilers and later engines know the others, in messages.
_QUAKE_ESCAPES = "\\nbrtx'0123456789"
_WORLD_PATHS = ("wad", "_tb_def")


@rule("map-backslash", WARNING, MAP_ENTITIES)
def backslash(batch: Batch) -> Iterator[Finding]:
    r"""A value holds a backslash that will not reach the game as it is written.

    In a `.map`, the game makes a line break of `\n` and drops the character after any other
    backslash, so `props\gong.mdl` is not found. In a VMF, Valve's reader loses both. Write paths
    with `/`. In other text this is a hint unless an editor is named, since some games have escapes
    of their own. Keys that only the compiler reads are left alone, except that TrenchBroom wants
    `/` in `wad` and `_tb_def`.

    TrenchBroom takes a backslash at the end of a text for an escaped quote, and reads on into the
    next lines. It makes an exception before LF, but not before CRLF. In its maps that is an error.

    ```vmf
    world { "classname" "worldspawn" "message" "maps\title.txt" }
    ```
    """
    level = batch.level
    if level.is_vmf and level.editors and set(level.editors) <= {"strata", "srctools"}:
        return
    for entity in batch.entities:
        for pair in (*entity.pairs, *entity.outputs):
            has_one = "\\" in pair.value or "\\" in pair.key
            if has_one and not pair.guessed and (finding := _check(level, entity, pair)):
                yield finding


def _check(level: Level, entity: Entity, pair: Pair) -> Finding | None:
    if trenchbroom.is_editor(level) and (finding := _swallowed_quote(level, pair)):
        return finding
    if not level.is_vmf and (pair.key == "wad" or pair.key.startswith("_")):
        severity = trenchbroom.issue_severity(level)
        if severity and entity.is_world and pair.key in _WORLD_PATHS:
            return _in_path(pair, "TrenchBroom wants `/` in this path")._replace(severity=severity)
        return None
    key = level.classes.declared_key(entity, pair.key)
    if key and _EXPLAINED.search(key.node.label + key.help):
        return None
    is_path = bool(
        _FILE.fullmatch(pair.value) or (_FILE_KEY.search(pair.key) and " " not in pair.value)
    )
    harmless = ("" if is_path else "n") if level.is_vmf else "\\" if is_path else _QUAKE_ESCAPES
    for escape in _ESCAPE.finditer(pair.value):
        if escape[1] and escape[1] in harmless + '"':
            continue
        message = _effect(level, escape)
        if is_path:
            return _in_path(pair, f"{message}; write paths with `/`")
        start = pair.value_span[0]
        span = start + escape.start(), start + escape.end()
        return Finding(span, message, severity=None if level.editors or not escape[1] else HINT)
    return None


def _effect(level: Level, escape: re.Match[str]) -> str:
    if not escape[1]:
        return "a backslash at the end of a value takes the end with it"
    if escape[1] == "n":
        return "`\\n` becomes a line break"
    if level.is_vmf:
        return f"the compiler loses both characters of {quoted(escape[0])}"
    return f"the game drops the {quoted(escape[1])} after this backslash"


def _in_path(pair: Pair, message: str) -> Finding:
    # Two at the start are a network share's. Elsewhere they stand for one.
    slashed = pair.value[:1] + pair.value[1:].replace("\\\\", "\\")
    fixes = replace("Use forward slashes", pair.value_span, slashed.replace("\\", "/"))
    return Finding(pair.value_span, message, fixes=() if '"' in pair.value else fixes)


def _swallowed_quote(level: Level, pair: Pair) -> Finding | None:
    for text, (_, end) in (pair.key, pair.key_span), (pair.value, pair.value_span):
        is_escaped = (len(text) - len(text.rstrip("\\"))) % 2
        if is_escaped and not level.file.text.startswith(("\n", "}"), end + 1):
            message = 'TrenchBroom takes this `\\"` for a quote inside the text, and reads on'
            return Finding((end - 1, end + 1), message, severity=ERROR)
    return None
