"""Reads `fgd-lsp.toml`, and finds the place of each mistake in it."""

import re
from typing import NamedTuple

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.settings import Settings, read_settings
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import CURLY_QUOTES, MERGE_CONFLICT, wrong_quotes


class Configuration(NamedTuple):
    file: SourceFile
    version: int
    settings: Settings
    mistakes: list[tuple[Span, str]]


def read_configuration(file: SourceFile) -> Configuration:
    import tomllib  # Late, because most runs have no configuration.

    # Each replacement keeps the length, so that places stay true.
    text = re.sub(r"\r(?!\n)", "\n", file.text)
    text = re.sub(r"\A\ufeff|\x1a(?=\s*\Z)", " ", text)
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        return Configuration(file, file.version, Settings(), [_syntax_mistake(file, str(error))])
    settings, mistakes = read_settings(values, paths.parent(file.path))
    located = [(locate(file.text, mistake.trail), mistake.message) for mistake in mistakes]
    return Configuration(file, file.version, settings, located)


def locate(text: str, trail: tuple[str, ...]) -> Span:
    """Finds each word after the one before it, outside comments. tomllib keeps no places."""
    span = 0, 0
    for word in trail:
        for match in re.compile(rf"(?<![\w-]){re.escape(word)}(?![\w-])").finditer(text, span[1]):
            if "#" not in text[line_start(text, match.start()) : match.start()]:
                span = match.span()
                break
    return span


def _syntax_mistake(file: SourceFile, reason: str) -> tuple[Span, str]:
    place = re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)", reason)
    line = int(place[1]) - 1 if place and place[1] else file.lines.line_of(len(file.text.rstrip()))
    source = file.lines.line_text(line)
    reason = reason[: place.start()] if place else "it is nested too deeply"
    if source.startswith(("<<<<<<<", "=======", ">>>>>>>")):
        reason = MERGE_CONFLICT
    elif any(quote in source for quote in CURLY_QUOTES):
        reason = wrong_quotes(CURLY_QUOTES[0])
    elif "\xa0" in source:
        reason = "this line holds a no-break space; replace it with an ordinary space"
    elif "\\" in source:
        reason = "write paths with `/`: a `\\` starts an escape here"
    elif reason == "Invalid value":
        reason = 'expected a value; text needs quotes, as in `editors = ["hammer"]`'
    span = file.lines.start_of(line), file.lines.end_of(line)
    return span, f"{reason[:1].lower()}{reason[1:]} (no setting in this file applies until then)"
