from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    ATTRIBUTES,
    LIST_ON_PLAIN_TYPE,
    MISSING_LIST,
    UNLABELLED_CHOICES,
)
from fgd_lsp.language.spelling import nearest
from fgd_lsp.language.types import LIST_TYPES, base_type
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, did_you_mean, rename_to, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted


@rule("misplaced-list", BY_EDITOR, DECLARATION)
def misplaced_list(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A key of type `choices` or `flags` has no list, or a key of another type has one.

    ```fgd
    @PointClass = lamp [ style(integer) : "Style" : 0 = [ 0 : "Steady" ] ]
    ```
    """
    for member in node.members:
        if member.type in ("choices", "flags") and member.kind == KEY:
            end = member.record.end("Close")
            if not member.record["Equals"]:
                end = member.span[1]
                fix = replace("Insert an empty list", (end, end), " = []")
                message = f"expected `=` and a list in `[ ]` for this key of type `{member.type}`"
                yield Finding(member.type_span, message, MISSING_LIST.support, fix)
            elif member.type == "choices" and not member.record["LabelColon"]:
                fix = replace("Use the key's name", (end, end), f' : "{member.name}"')
                yield Finding(
                    member.name_span, "give this key a label", UNLABELLED_CHOICES.support, fix
                )
        elif member.items is not None and (
            member.kind != KEY or base_type(member.type) not in LIST_TYPES
        ):
            message = f"only `choices` and `flags` take a list, not {quoted(member.type)}"
            guess = nearest(member.type, ("choices", "flags"))
            fix = rename_to(guess or "choices", member.type_span)
            yield Finding(
                member.type_span, message + did_you_mean(guess), LIST_ON_PLAIN_TYPE.support, fix
            )
        elif member.items is not None and not audience.has("source2"):
            message = f"a list on {quoted(member.type)} is for Source 2; use `choices`"
            yield Finding(member.type_span, message, ATTRIBUTES.support)
