"""The LSP kind of each thing that an outline or a search lists."""

from lsprotocol import types

from fgd_lsp.ide import outline
from fgd_lsp.language.directives import AMENDMENT, BASE, DATA, POINT, SOLID
from fgd_lsp.server.wire.client import Client
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT

Kind = types.SymbolKind
SYMBOL_KINDS = {
    BASE: Kind.Interface,
    POINT: Kind.Class,
    SOLID: Kind.Class,
    AMENDMENT: Kind.Class,
    DATA: Kind.Struct,
    KEY: Kind.Property,
    INPUT: Kind.Method,
    OUTPUT: Kind.Event,
    outline.INCLUDE: Kind.File,
    outline.SNIPPET: Kind.Constant,
    outline.DIRECTIVE: Kind.Namespace,
}
# For clients that know only the kinds of the protocol's first version.
_OLDER_KINDS = {Kind.Struct: Kind.Class, Kind.Event: Kind.Function}


def symbol_kinds(client: Client, capability: str) -> dict[str, int]:
    known = client.values(f"{capability}.symbolKind.valueSet")
    return {
        name: (kind if kind.value in known else _OLDER_KINDS.get(kind, kind)).value
        for name, kind in SYMBOL_KINDS.items()
    }
