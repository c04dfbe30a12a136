from collections.abc import Iterator

from fgd_lsp.language.constructs import OVERRIDE_CHANGES_TYPE
from fgd_lsp.language.editors import VALVE
from fgd_lsp.language.types import KEY_TYPES
from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, CLASS, rule
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.wording import quoted


@rule("override-changes-type", BY_EDITOR, CLASS)
def override_changes_type(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """A key is declared again with another type, which Hammer does not allow.

    ```fgd hammer
    @BaseClass = Heavy [ weight(integer) : "Weight" ]
    @PointClass base(Heavy) = crate [ weight(float) : "Weight" ]
    ```
    """
    if not audience.minds(OVERRIDE_CHANGES_TYPE) or symbol.amends or not symbol.node.members:
        return
    keys = members_of(symbol, VALVE).keys
    for member in symbol.node.members:
        kept = keys.get(member.name.lower()) if member.kind == KEY else None
        if kept is None or kept.node.type == member.type or member.raw_tags or kept.node.raw_tags:
            continue
        if kept.owner is not symbol and (not symbol.is_complete or _is_echo(symbol, member)):
            continue
        # A misspelt or damaged type is reported where it stands.
        is_sound = not kept.declaration.is_damaged_at(kept.node.name_span[0])
        if (
            is_sound
            and kept.node.type in KEY_TYPES
            and member.type in KEY_TYPES
            and kept.node.type != "void"
        ):
            source = "this class" if kept.owner is symbol else quoted(kept.owner.name)
            message = (
                f"{quoted(member.name)} already has the type `{kept.node.type}` in {source}; "
                "use the same"
            )
            fix = rename_to(
                kept.node.type if member.items is None and kept.node.items is None else None,
                member.type_span,
            )
            related = ((kept.place, "declared first here"),)
            yield Finding(member.type_span, message, OVERRIDE_CHANGES_TYPE.support, fix, related)


def _is_echo(symbol: ClassSymbol, member: Member) -> bool:
    """Whether an ancestor made the same change, and has the error."""
    name = member.name.lower()
    for ancestor in symbol.lineage()[1:]:
        kept = members_of(ancestor, VALVE).keys.get(name)
        is_refused = kept is not None and kept.node.type != member.type
        same = (x for x in ancestor.node.members if x.kind == KEY and x.name.lower() == name)
        if is_refused and any(key.type == member.type for key in same):
            return True
    return False
