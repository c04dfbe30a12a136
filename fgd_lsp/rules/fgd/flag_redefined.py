import re
from collections.abc import Iterator

from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.wording import quoted


@rule("flag-redefined", HINT, CLASS)
def flag_redefined(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """A class gives an inherited flag's bit a new meaning, which hides the inherited flag.

    Games do this on purpose often enough that it is only a hint.

    ```fgd
    @BaseClass = Loud [ spawnflags(flags) = [ 1 : "Silent" : 0 ] ]
    @PointClass base(Loud) = bell [ spawnflags(flags) = [ 1 : "Cracked" : 0 ] ]
    ```
    """
    for member in symbol.node.members if symbol.bases else ():
        if member.type != "flags" or not member.items:
            continue
        overridden = members_of(symbol, audience.editors[0].inheritance).own[member].overrides
        inherited = {item.node.bit: item for item in overridden.items} if overridden else {}
        for item in member.items:
            old = inherited.get(item.bit) if item.bit and not item.raw_tags else None
            if (
                old
                and _words(old.node.label)
                and _words(item.label)
                and _words(old.node.label).isdisjoint(_words(item.label))
            ):
                message = (
                    f"bit {item.bit} means {quoted(old.node.label)} in {quoted(old.owner.name)}"
                )
                yield Finding(
                    item.value_span, message, None, (), ((old.place, "the inherited flag"),)
                )


def _words(label: str) -> set[str]:
    """Captions that share a word are taken for the same flag, reworded."""
    return {word[:4] for word in re.findall(r"[^\W\d_]{3,}", label.lower())} - {
        "not",
        "the",
        "unus",
    }
