from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    EDITOR_MODIFIER,
    KEY_PREFIX,
    MODIFIER_ORDER,
    READONLY_FORM,
    REPEATED_MODIFIER,
    REPORT,
    SIGNAL_FIELDS,
    STAR_TYPE,
)
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import Finding, rename_to, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.tokens import code_tokens


@rule("unsupported-modifier", BY_EDITOR, DECLARATION)
def unsupported_modifier(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The editor does not take `readonly`, `report`, `editor`, `*` or `key` as it is written here.

    ```fgd trenchbroom
    @PointClass = crate [ weight(integer) report : "Weight" ]
    ```
    """
    for member in node.members:
        prefix, star, modifiers = member.record.group("Prefix", "Star", "Modifiers")
        if prefix and member.kind == KEY:
            span = member.record.start(), member.record.start("Name")
            fix = replace("Remove `key`", span, "", member.name.lower() not in (KEY, INPUT, OUTPUT))
            yield Finding(
                member.record.span("Prefix"),
                "remove `key` before the name",
                KEY_PREFIX.support,
                fix,
            )
        if star:
            span = member.record.span("Star")
            effects = (STAR_TYPE if member.kind == KEY else SIGNAL_FIELDS).support
            yield Finding(
                span, "remove the `*` before the type", effects, replace("Remove it", span, "")
            )
        if modifiers:
            yield from _modifiers(member)


def _modifiers(member: Member) -> Iterator[Finding]:
    seen: list[str] = []
    text = member.record.string
    for token in code_tokens(text, *member.record.span("Modifiers")):
        word = token.text.lower()
        fix = replace(f"Remove `{word}`", removal(text, token.span), "")
        if word in seen or member.kind != KEY:
            yield Finding(token.span, f"remove this `{word}`", REPEATED_MODIFIER.support, fix)
        elif word != "readonly":
            construct = REPORT if word == "report" else EDITOR_MODIFIER
            yield Finding(
                token.span, f"`{word}` is not available; remove it", construct.support, fix
            )
        elif seen:
            yield Finding(token.span, "put `readonly` first", MODIFIER_ORDER.support)
        elif member.type == "flags":
            yield Finding(
                token.span, "flags cannot be `readonly`; remove it", READONLY_FORM.support, fix
            )
        elif token.text != word:
            fix = rename_to(word, token.span, True)
            yield Finding(token.span, "write `readonly` in lower case", READONLY_FORM.support, fix)
        seen.append(word)
