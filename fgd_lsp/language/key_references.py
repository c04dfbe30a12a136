"""Finds the keys that a helper's arguments name."""

from collections.abc import Iterator

from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.syntax.members import Name
from fgd_lsp.syntax.nodes import Helper
from fgd_lsp.syntax.values import as_number

_KEY_ENTRIES = ("variable", "box_min", "box_max", "box_size", "radius")


def is_key_entry(name: str) -> bool:
    """Whether an entry of a Source 2 block has the name of a key for its value."""
    return name in _KEY_ENTRIES or name.endswith(("_key", "Key"))


def key_references(helper: Helper) -> Iterator[Name]:
    """The names in a helper that stand for keys of its class."""
    if helper.raw_arguments is None:
        for entry in helper.entries:
            if is_key_entry(entry.name) and as_number(entry.value.text) is None:
                yield entry.value
    elif expression := helper.expression:
        yield from expression.key_references
    elif helper.raw_arguments and (info := HELPERS.get(helper.name)):
        for index, argument in enumerate(helper.arguments):
            if (
                info.names_key(index)
                and argument.text
                and as_number(argument.text.split(" ")[0]) is None
            ):
                yield Name(argument.text, argument.span)
