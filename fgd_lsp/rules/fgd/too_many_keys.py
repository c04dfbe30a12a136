from collections.abc import Iterator

from fgd_lsp.language.constructs import MAX_KEYS, TOO_MANY_KEYS
from fgd_lsp.language.editors import VALVE
from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, CLASS, rule
from fgd_lsp.syntax.wording import quoted


@rule("too-many-keys", BY_EDITOR, CLASS)
def too_many_keys(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """A class has more than 128 keys, inherited ones included. Hammer silently drops the rest.

    It is reported at the first class that passes the limit, and not again at its heirs.
    """
    if not audience.minds(TOO_MANY_KEYS):
        return
    keys = members_of(symbol, VALVE).keys
    if len(keys) > MAX_KEYS and all(
        len(members_of(x, VALVE).keys) <= MAX_KEYS for x in symbol.parents
    ):
        first = list(keys.values())[MAX_KEYS].node.name
        message = (
            f"{quoted(symbol.name)} has {len(keys)} keys, and only {MAX_KEYS} fit: "
            f"{quoted(first)} is the first too many; remove some"
        )
        yield Finding(symbol.node.name_span, message, TOO_MANY_KEYS.support)
