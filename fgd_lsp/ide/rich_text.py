"""Text for hovers and completions, as Markdown or plain, in which what users wrote stays text."""

import re
from collections.abc import Iterable
from typing import NamedTuple

# No more is escaped than must be, because some clients show the backslashes.
_MARKUP = re.compile(
    r"[*`\[<~|]|\\(?![A-Za-z0-9])|&(?=#?\w+;)|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|\$(?=\()"
)
_BLOCK_START = re.compile(r"\A([0-9]+(?=[.)](?: |\Z))|(?=[-+#>=:]))")
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_BACKTICKS = re.compile("`+")
_LONGEST_CODE = 200


class Rich(NamedTuple):
    markdown: str
    plain: str

    def __bool__(self) -> bool:
        return bool(self.plain)


NOTHING = Rich("", "")


def text(written: str, limit: int = 4000) -> Rich:
    """What a user wrote, with its line breaks."""
    lines = [line.strip() for line in _CONTROLS.sub(" ", shortened(written, limit)).split("\n")]
    escaped = (_BLOCK_START.sub(r"\1\\", _MARKUP.sub(r"\\\g<0>", line)) for line in lines)
    return Rich("  \n".join(escaped).strip(), "\n".join(lines).strip())


def phrase(written: str, limit: int = _LONGEST_CODE) -> Rich:
    """What a user wrote, on one short line."""
    return text(written.replace("\n", " "), limit)


def prose(words: str) -> Rich:
    """Our own words, with code in backticks."""
    return Rich(words, words)


def code(source: str) -> Rich:
    source = _CONTROLS.sub(" ", shortened(source, _LONGEST_CODE)).replace("\n", " ") or '""'
    if "`" not in source:
        return Rich(f"`{source}`", source)
    fence = _fence(source, 1)
    return Rich(f"{fence} {source} {fence}", source)


def code_block(source: str, language: str = "fgd") -> Rich:
    source = re.sub(r"\r\n?", "\n", shortened(source, 4000))
    fence = _fence(source, 3)
    return Rich(f"{fence}{language}\n{source}\n{fence}", source)


def strong(words: str) -> Rich:
    return Rich(f"**{words}**", words)


def joined(parts: Iterable[Rich], separator: str = "") -> Rich:
    kept = [part for part in parts if part.plain]
    return Rich(separator.join([x.markdown for x in kept]), separator.join([x.plain for x in kept]))


def line(*parts: Rich | str) -> Rich:
    """The strings among the parts are our own words."""
    return joined(prose(part) if isinstance(part, str) else part for part in parts)


def bullets(entries: Iterable[Rich]) -> Rich:
    return joined((line("- ", entry) for entry in entries), "\n")


def paragraphs(*parts: Rich) -> Rich:
    return joined(parts, "\n\n")


def footnote(*parts: Rich) -> Rich:
    """Small print below a rule."""
    note = joined(parts, " ")
    return Rich(f"---\n\n{note.markdown}", note.plain) if note else NOTHING


def shortened(written: str, limit: int) -> str:
    return written if len(written) <= limit else written[:limit].rstrip() + "..."


def _fence(source: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in _BACKTICKS.findall(source))])
