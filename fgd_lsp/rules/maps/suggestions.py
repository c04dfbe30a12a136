"""Tells a list of choices that names every value from one that only suggests some."""

import re

from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.values import comparable, set_bits
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.rules.open_lists import invites_others, takes_any_number, takes_any_text

_ASSET_OR_VECTOR = re.compile(r"[./]|[0-9] [-0-9]|\A[!*#$]")
_DIGIT = re.compile(r"[0-9]")


def is_closed_to(level: Level, owner: EntityClass, key: Resolved, value: str | float) -> bool:
    """Whether the list names every value that makes sense, so that this one is a mistake."""
    choices = owner.choices(key)
    if not owner.is_complete or invites_others(key):
        return False
    words = [each for each in choices if isinstance(each, str) and each]
    if isinstance(value, str) and _is_free_text(level, key, value, words):
        return False
    if isinstance(value, str) and not words:
        return True
    default = comparable(key.default or "")
    if len(choices) < 2 or (default != "" and default not in choices):
        return False
    return isinstance(value, str) or not _is_free_number(owner, key, value)


def _is_free_text(level: Level, key: Resolved, value: str, words: list[str]) -> bool:
    if any(_ASSET_OR_VECTOR.search(each) for each in (value, *words)):
        return True
    return takes_any_text(key) or value in level.class_names or level.names.has(value)


def _is_free_number(owner: EntityClass, key: Resolved, value: float) -> bool:
    # The light compilers hand out the styles from 32 up to switchable lights.
    if not value or (key.node.name == "style" and 32 <= value < 64) or takes_any_number(key):
        return True
    items = {x: item for x, item in owner.choices(key).items() if isinstance(x, float) and x > 0}
    if any(each % 1 for each in items):
        return True
    # Only `spawnflags` gets check boxes, so other sets of bits are declared as choices.
    if len(items) > 3 and all(len(set_bits(str(each))) == 1 for each in items):
        return set(set_bits(str(value))) <= items.keys()
    # Kinds are counted off one by one. Steps of a quantity lie far apart, or are their own labels.
    are_far_apart = len(items) > 1 and all(x + 1 not in items for x in items) and max(items) >= 8
    says_itself = (item.node.label.startswith(item.node.value) for item in items.values())
    return are_far_apart or (len(items) > 1 and all(says_itself) and not _has_captions(owner, key))


def _has_captions(owner: EntityClass, key: Resolved) -> bool:
    """Whether labels such as `1: Stone` and `2: Metal` differ in more than their numbers."""
    items = (item for item in owner.choices(key).values() if item.node.label[:1].isdigit())
    return len({_DIGIT.sub("", item.node.label).rstrip("s") for item in items}) > 1
