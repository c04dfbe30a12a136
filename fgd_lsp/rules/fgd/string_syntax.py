import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    BACKSLASH,
    ESCAPED_QUOTE,
    STRING_OVER_CRLF,
    TRAILING_BACKSLASH,
)
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import tokens_of
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.lines import line_end
from fgd_lsp.syntax.nodes import Declaration, Include
from fgd_lsp.syntax.records import Captures
from fgd_lsp.syntax.tokens import STRING

_ODD_BACKSLASH = re.compile(r"\\[^n]")


@rule("string-syntax", BY_EDITOR, DECLARATION)
def string_syntax(audience: Audience, node: Declaration) -> Iterator[Finding]:
    r"""A string holds a backslash or a line break that the editor misreads.

    Only srctools, Strata and Source 2 know `\"`. Hammer knows `\n` and no other escape, so write
    paths with `/`. It cannot read a string over several lines in a file with Windows line ends.

    ```fgd trenchbroom
    @PointClass = sign : "It says \"Keep out\" in red." []
    ```
    """
    text = node.text
    may_break = "\r" in text and audience.minds(STRING_OVER_CRLF) and _has_plain_parts(node)
    if not may_break and not ("\\" in text and _ODD_BACKSLASH.search(text)):
        return
    for token in tokens_of(node):
        if token.kind != STRING:
            continue
        inner = token.text[1:-1]
        if '\\"' in inner:
            start = token.start + 1 + inner.index('\\"')
            fix = replace("Change to `'`", token.span, '"' + inner.replace('\\"', "'") + '"')
            yield Finding(
                (start, start + 2), "`\\\"` ends the text; write `'`", ESCAPED_QUOTE.support, fix
            )
        elif (len(inner) - len(inner.rstrip("\\"))) % 2:
            span = token.end - 2, token.end
            yield Finding(
                span, "this `\\` hides the closing quote; write `/`", TRAILING_BACKSLASH.support
            )
        elif (odd := _ODD_BACKSLASH.search(inner)) and not isinstance(node, Include):
            span = token.start + 1 + odd.start(), token.start + 2 + odd.start()
            fix = replace("Change to `/`", token.span, re.sub(r"\\+(?!n)", "/", token.text))
            yield Finding(
                span, "a backslash in a text; write `/` in a path", BACKSLASH.support, fix
            )
        if "\r" in inner:
            joined = re.sub(r"\r\n?|\n", lambda match: f'\\n" +{match[0]}"', token.text)
            fix = replace("Join the lines with `+`", token.span, joined)
            span = token.start, line_end(text, token.start)
            message = 'this text runs over several lines; end each with `" +`'
            yield Finding(span, message, STRING_OVER_CRLF.support, fix)


def _has_plain_parts(node: Declaration) -> bool:
    """The fused patterns match no string over several lines, so what they read has none."""
    return isinstance(node.record, Captures)
