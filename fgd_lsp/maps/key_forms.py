"""What editors and mods write around the name of a key.

`speed#2` is `speed` once more, since an editor holds each key once. `#health` is no key of the
spawner that has it, but of what it spawns. Sven Co-op writes that as `-health` or `+health`.
"""

from fgd_lsp.maps.connections import Field
from fgd_lsp.maps.document import Pair

_FOR_CHILD = ("#", "-", "+")


def is_for_child(key: str) -> bool:
    return key.startswith(_FOR_CHILD)


def plain_key(key: str) -> str:
    return key[is_for_child(key) :].partition("#")[0]


def key_field(pair: Pair) -> Field:
    """The name alone, which is all that a rename or a fix may replace."""
    return Field(plain_key(pair.key), pair.start + is_for_child(pair.key))
