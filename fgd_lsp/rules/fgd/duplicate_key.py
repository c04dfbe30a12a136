from collections import Counter
from collections.abc import Iterator

from fgd_lsp.language.constructs import OVERRIDE_CHANGES_TYPE
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import WARNING, Finding, replace
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-key", WARNING, DECLARATION)
def duplicate_key(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A class declares a key, input or output twice, so one of the two is lost.

    TrenchBroom keeps the first key and Hammer the last. Variants with different srctools tags are
    not duplicates.

    ```fgd
    @PointClass = crate [ weight(integer) : "Weight"  weight(integer) : "Load" ]
    ```
    """
    if len({member.name.lower() for member in node.members}) == len(node.members):
        return
    counts = Counter(member.name.lower() for member in node.members)
    folds = any(editor.inheritance.folds_key_case for editor in audience.editors)
    first: dict[tuple[str, str, frozenset[str]], Member] = {}
    for member in node.members:
        name = member.name.lower() if folds else member.name
        earlier = first.setdefault((member.kind, name, member.tags), member)
        is_refused = (
            earlier.type != member.type
            and member.kind == KEY
            and audience.minds(OVERRIDE_CHANGES_TYPE)
        )
        if earlier is member or is_refused or node.is_damaged_at(earlier.name_span[0]):
            continue
        is_copy = node.text[slice(*earlier.span)].split() == node.text[slice(*member.span)].split()
        kept = "first" if audience.editors[0].inheritance.first_duplicate_wins else "last"
        outcome = (
            ""
            if is_copy or member.kind != KEY
            else f"; {audience.editors[0].title} keeps the {kept}"
        )
        message = f"this class already has the {member.kind} {quoted(earlier.name)}{outcome}"
        # With a third between them, removing the copy would change which one is kept.
        is_safe = is_copy and counts[member.name.lower()] == 2
        fix = replace("Remove this one", removal(node.text, member.span), "", is_safe)
        yield Finding(member.name_span, message, None, fix)
