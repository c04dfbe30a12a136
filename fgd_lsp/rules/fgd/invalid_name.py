import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    HOSTILE_NAME,
    KEY_NAMED_INPUT,
    KEY_NAMED_KEY,
    NUMERIC_CLASS_NAME,
    PUNCTUATED_NAME,
    QUOTED_NAME,
)
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import without_quotes
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import as_number, unquote
from fgd_lsp.syntax.wording import character_name, quoted

_PUNCTUATED = re.compile(r"[^#'+]+")


@rule("invalid-name", BY_EDITOR, DECLARATION)
def invalid_name(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The editor cannot read the name of a class, key, input or output.

    Hammer takes only ASCII letters, digits and `_`, with no digit first. It also reserves the names
    `key`, `input` and `output`. Only srctools takes a name in quotes.

    ```fgd hammer
    @PointClass = crate [ lid-open(integer) : "Lid open" : 0 ]
    ```
    """
    if isinstance(node, ClassDeclaration) and node.name:
        yield from _check(audience, node, "Name", is_class=True)
    for helper in node.helpers:
        if not (helper.record["Name"] or "").isidentifier():
            yield from _check(audience, helper, "Name")
        for base in helper.arguments if helper.name == "base" else ():
            if base.quoted:
                yield _in_quotes(node.text, base.text, (base.span[0] - 1, base.span[1] + 1))
    for member in node.members:
        name, type_ = member.record.group("Name", "Type")
        if not (name and name.isidentifier() and name.isascii()):
            yield from _check(audience, member, "Name")
        elif len(name) < 7 and name.lower() in (KEY, INPUT, OUTPUT) and not member.record["Prefix"]:
            construct = KEY_NAMED_KEY if name.lower() == KEY else KEY_NAMED_INPUT
            remedy = (
                "; rename the key"
                if name.lower() == KEY
                else f"; expected the {name}'s name after it"
            )
            yield Finding(
                member.name_span, f"`{name}` is a reserved word{remedy}", construct.support
            )
        if type_ and type_[0] == '"':
            yield _in_quotes(node.text, unquote(type_), member.type_span)


def _check(audience: Audience, owner: Node, part: str, is_class: bool = False) -> Iterator[Finding]:
    name, span = owner.record[part] or "", owner.record.span(part)
    if name[:1] == '"':
        yield _in_quotes(owner.record.string, unquote(name), span)
    elif is_class and as_number(name) is not None:
        yield Finding(span, "a class name cannot be a number", NUMERIC_CLASS_NAME.support)
    elif odd := re.search(r"[^A-Za-z0-9_]|\A[0-9]", name):
        character = odd[0]
        shown = (
            quoted(character)
            if character.isascii() and character.isprintable()
            else character_name(character)
        )
        what = "starts with a digit" if character in "0123456789" else f"holds {shown}"
        effects = (PUNCTUATED_NAME if _PUNCTUATED.fullmatch(name) else HOSTILE_NAME).support
        if "?" in name:
            effects = QUOTED_NAME.support
        message = f"the name {quoted(name)} {what}; use letters, digits and `_`"
        # An invisible character is a mistake even where the file loads.
        is_reported = character.isprintable() or audience.verdict(effects)
        yield Finding(span, message, effects if is_reported else None)


def _in_quotes(text: str, name: str, span: Span) -> Finding:
    fixes = (
        replace("Remove the quotes", span, without_quotes(text, span, name), True)
        if name.isidentifier()
        else ()
    )
    return Finding(span, "a name or a type takes no quotes", QUOTED_NAME.support, fixes)
