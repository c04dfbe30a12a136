from collections.abc import Iterator

from fgd_lsp.language.constructs import FLAGS_NOT_MERGED, HIGH_FLAG_MERGED
from fgd_lsp.language.editors import TRENCHBROOM_RULES, VALVE, join_words
from fgd_lsp.model.inheritance import ResolvedItem, effective_bases, members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.registry import BY_EDITOR, CLASS, rule
from fgd_lsp.syntax.wording import quoted


@rule("lost-flags", BY_EDITOR, CLASS)
def lost_flags(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """The editor drops inherited flags when it merges their lists.

    Hammer's reader keeps only the last of two bases' lists, and stops copying inherited flags at
    the first bit that the class declares again. TrenchBroom drops flags above 8388608 from a merged
    list. Repeat the lost flags in the class, or for TrenchBroom declare all of them in one place.

    Valve's own files run into this, and shipped Hammers may differ from the published reader. So
    for a Hammer that is only detected, it is a hint.

    ```fgd hammer
    @BaseClass = Heavy [ spawnflags(flags) = [ 1 : "Fixed" : 0 ] ]
    @BaseClass = Loud [ spawnflags(flags) = [ 2 : "Silent" : 0 ] ]
    @PointClass base(Heavy, Loud) = bell []
    ```
    """
    has_own = any(member.type == "flags" for member in symbol.node.members)
    if len(symbol.bases) + has_own < 2 or not symbol.is_complete:
        return
    for construct, rules in (FLAGS_NOT_MERGED, VALVE), (HIGH_FLAG_MERGED, TRENCHBROOM_RULES):
        final = members_of(symbol, rules).find("spawnflags") if audience.minds(construct) else None
        if final is None or final.node.type != "flags":
            continue
        keys = (
            members_of(base, rules).find("spawnflags") for base in effective_bases(symbol, rules)
        )
        lists = [key.items for key in keys if key and key.node.type == "flags"]
        own = final.own_items() if final.owner is symbol else []
        if len(lists) + bool(own) < 2 or (not own and _is_merged_in_a_base(lists)):
            continue
        shown = {item.node.bit for item in final.items}
        if rules is VALVE:
            shown &= {item.node.bit for item in own + lists[-1]}
        lost = {x.node.bit: x for items in (*lists, own) for x in items if x.node.bit not in shown}
        labels = [
            quoted(item.node.label) for bit, item in lost.items() if bit and not bit & (bit - 1)
        ]
        if labels:
            listed = join_words(labels[:3] + [f"{len(labels) - 3} more"] * (len(labels) > 3))
            remedy = (
                "repeat them in this class" if rules is VALVE else "declare all flags in one class"
            )
            span = (
                final.node.name_span if final.declaration is symbol.node else symbol.node.name_span
            )
            message = f"merging `spawnflags` loses {listed}; {remedy}"
            yield Finding(
                span, message, construct.support, severity=HINT if rules is VALVE else None
            )


def _is_merged_in_a_base(lists: list[list[ResolvedItem]]) -> bool:
    """Whether one base has all the flags, from several classes. Then that base merged them."""
    everything = {item.node for items in lists for item in items}
    whole = (items for items in lists if {item.node for item in items} == everything)
    return any(len({item.owner for item in items}) > 1 for items in whole)
