from collections.abc import Iterator

from fgd_lsp.model.inheritance import Resolved, members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.wording import quoted


@rule("conflicting-bases", WARNING, CLASS)
def conflicting_bases(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """Two bases declare one key differently, and editors disagree on which of them wins.

    Another type is a warning, and another default a hint. Declare the key in the class itself to
    settle it.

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
    for argument, base in zip(symbol.node.bases, symbol.bases, strict=True):
        keys = members_of(base, editor.inheritance).keys if base else {}
        for name in sorted(seen.keys() & keys.keys()):
            first, second, winner = seen[name], keys[name], final.get(name)
            if first.node is second.node or winner is None or winner.owner is symbol:
                continue
            if what := _difference(first, second):
                message = (
                    f"{quoted(first.owner.name)} and {quoted(second.owner.name)} give "
                    f"{quoted(second.node.name)} different {what}s; "
                    f"{editor.title} takes that of {quoted(winner.owner.name)}"
                )
                related = tuple(
                    (key.place, f"in {quoted(key.owner.name)}") for key in (first, second)
                )
                yield Finding(
                    argument.span, message, None, (), related, WARNING if what == "type" else HINT
                )
        seen = keys | seen


def _difference(first: Resolved, second: Resolved) -> str | None:
    if first.node.raw_tags or second.node.raw_tags:
        return None
    # A base that overrides the other's key does so on purpose.
    if first.owner in second.owner.lineage() or second.owner in first.owner.lineage():
        return None
    if first.node.type != second.node.type:
        return "type"
    defaults = first.node.default, second.node.default
    return "default" if all(defaults) and defaults[0] != defaults[1] else None
