import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import DOS_END_MARK, GLUED_COMMENT, LONE_SLASH, ODD_SPACE
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import tokens_of
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.tokens import BARE, COMMENT, PUNCTUATION, Token

_ODD_SPACES = "\xa0\f\v\x1a"
_LONE_SLASH = re.compile(r"/(?!/)(?<!\S/)")
_GLUED = re.compile(r'//(?<=[^\s"()\[\]:,=+/]//)')


@rule("stray-character", BY_EDITOR, DECLARATION)
def stray_character(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A character between the tokens looks like white space or a comment, but is not to the editor.

    No-break spaces come with text copied from a web page, and the DOS end mark from old tools. In
    TrenchBroom, a `//` that touches a word or number becomes part of it.

    ```fgd trenchbroom
    @PointClass = crate [ weight(integer) : "Weight" : 5// In kilograms.
    ]
    ```
    """
    text = node.text
    has_odd_space = "\xa0" in text or "\x1a" in text or "\f" in text or "\v" in text
    may_be_glued = audience.minds(GLUED_COMMENT) and _GLUED.search(text)
    may_have_slash = audience.minds(LONE_SLASH) and _LONE_SLASH.search(text)
    if not (has_odd_space or may_be_glued or may_have_slash):
        return
    previous = Token(PUNCTUATION, "", node.span[0], node.span[0])
    for token in (*tokens_of(node), Token(PUNCTUATION, "", node.reach, node.reach)):
        gap = text[previous.end : token.start]
        if has_odd_space and gap.strip(" \t\r\n") and not gap.strip(" \t\r\n\ufeff" + _ODD_SPACES):
            yield from _odd_spaces(gap, previous.end)
        if token.kind == COMMENT and previous.kind == BARE and not gap:
            span = token.start, token.start + 2
            fix = replace("Insert a space", span, " //", True)
            yield Finding(span, "put a space before this comment", GLUED_COMMENT.support, fix)
        elif token.text == "/" and not text.startswith("/*", token.start):
            fix = replace("Change to `//`", token.span, "//")
            yield Finding(token.span, "a comment needs two slashes", LONE_SLASH.support, fix)
        previous = token


def _odd_spaces(gap: str, offset: int) -> Iterator[Finding]:
    for run in re.finditer(r"\x1a+|[\xa0\f\v][\xa0\f\v \t]*", gap):
        span = offset + run.start(), offset + run.end()
        if run[0][0] == "\x1a":
            fix = replace("Remove it", span, "", True)
            message = "a DOS end-of-file mark (Ctrl+Z); remove it"
            yield Finding(span, message, DOS_END_MARK.support, fix)
        else:
            what = "a no-break space" if run[0][0] == "\xa0" else "a page break"
            fix = replace("Change to an ordinary space", span, re.sub(r"[^ \t]", " ", run[0]), True)
            yield Finding(span, f"{what}; change it to an ordinary space", ODD_SPACE.support, fix)
