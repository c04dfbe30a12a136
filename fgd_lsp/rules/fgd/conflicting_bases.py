from collections.abc import Iterator

from fgd_lsp.language.editors import SRCTOOLS_RULES, TRENCHBROOM_RULES, VALVE
from fgd_lsp.language.types import KEY_TYPES
from fgd_lsp.model.inheritance import Resolved, effective_bases, members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.wording import quoted


@rule("conflicting-bases", WARNING, CLASS)
def conflicting_bases(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """Two bases declare one key differently, and editors disagree on which of them wins.

    It is a warning where the winner can do less: it lacks the other's list, or takes only numbers
    where the other takes text. Which base wins in a closed editor is only assumed, so there it is
    a hint. Declare the key in the class itself to settle it.

    ```fgd
    @BaseClass = Heavy [ weight(integer) : "Weight" : 50 ]
    @BaseClass = Labelled [ weight(string) : "Weight, as printed" ]
    @PointClass base(Heavy, Labelled) = crate []
    ```
    """
    if len(symbol.bases) < 2 or not symbol.is_complete:
        return
    editor = audience.editors[0]
    final = members_of(symbol, editor.inheritance).keys
    seen: dict[str, Resolved] = {}
    bases = effective_bases(symbol, editor.inheritance)
    for argument, base in zip(symbol.node.bases[-len(bases) :], bases, strict=False):
        keys = members_of(base, editor.inheritance).keys
        for name in sorted(seen.keys() & keys.keys()):
            first, second, winner = seen[name], keys[name], final.get(name)
            if first.node is second.node or winner is None or winner.owner is symbol:
                continue
            what = _difference(first, second)
            # Where both come through one base, that base has overridden one or has the conflict.
            if not what or any({first.owner, second.owner} <= {*x.lineage()} for x in bases):
                continue
            message = (
                f"{quoted(first.owner.name)} and {quoted(second.owner.name)} give "
                f"{quoted(second.node.name)} different {what}s; "
                f"{editor.title} takes that of {quoted(winner.owner.name)}"
            )
            related = tuple((key.place, f"in {quoted(key.owner.name)}") for key in (first, second))
            loser = second if winner.node is first.node else first
            is_known = editor.inheritance in (VALVE, TRENCHBROOM_RULES, SRCTOOLS_RULES)
            severity = WARNING if is_known and _does_less(winner, loser) else HINT
            yield Finding(argument.span, message, None, (), related, severity)
        seen = keys | seen


def _does_less(winner: Resolved, loser: Resolved) -> bool:
    if loser.items:
        return not winner.items
    return winner.node.type in ("integer", "float") and loser.node.type == "string"


def _difference(first: Resolved, second: Resolved) -> str | None:
    if first.node.raw_tags or second.node.raw_tags:
        return None
    if first.node.type not in KEY_TYPES or second.node.type not in KEY_TYPES:
        return None  # A misspelt type is reported where it stands.
    if first.node.type != second.node.type:
        return "type"
    defaults = first.node.default, second.node.default
    return "default" if all(defaults) and defaults[0] != defaults[1] else None
