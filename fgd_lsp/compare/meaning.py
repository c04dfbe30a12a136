"""A key, an input or an output without its spelling."""

from typing import NamedTuple

from fgd_lsp.compare.dialects import plain_type
from fgd_lsp.compare.values import Values
from fgd_lsp.language.conversion import BOOLEAN_CHOICES, BOOLEAN_WORDS
from fgd_lsp.language.types import BOOLEAN, TEXT, type_info
from fgd_lsp.maps.values import comparable
from fgd_lsp.model.inheritance import Resolved, expand_text
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.tokens import code_tokens


class Option(NamedTuple):
    """A choice or a flag."""

    identity: str | float
    value: str
    label: str
    help: str = ""
    is_on: bool = False


_AS_ATTRIBUTES = frozenset(("readonly", "report"))  # Source 2 writes them in brackets.
_NO_AND_YES = tuple(Option(int(value), value, label) for value, label in BOOLEAN_CHOICES)


class Meaning(NamedTuple):
    name: str
    kind: str
    type: str
    written_type: str
    label: str = ""  # Empty if it is only the name.
    default: str = ""
    help: str = ""
    modifiers: frozenset[str] = frozenset()  # With Source 2's attributes, as one.
    options: tuple[Option, ...] = ()

    @property
    def is_flags(self) -> bool:
        return self.type == "flags" and self.kind == KEY

    @property
    def values(self) -> Values:
        info = type_info(self.type, self.kind == KEY)
        listed = frozenset(option.identity for option in self.options)
        return Values(info.form if info else TEXT, listed)


def meaning_of(member: Resolved) -> Meaning:
    node = member.node
    type_ = plain_type(node.type, node.kind == KEY)
    if node.kind != KEY:
        return Meaning(node.name, node.kind, type_, node.type, help=member.help)
    label = expand_text(member.owner, node.raw_label)
    default = node.default or ""
    options = _options(member)
    if type_ != node.type and (info := type_info(node.type)) and info.form == BOOLEAN:
        default, options = BOOLEAN_WORDS.get(default.lower(), default), _NO_AND_YES
    label = "" if label == node.name else label
    modifiers = frozenset(node.modifiers)
    if attributes := node.source_of("Attributes"):
        words = [token.text for token in code_tokens(attributes) if token.text != ","]
        modifiers |= _AS_ATTRIBUTES.intersection(words if words[0] == "[" else ())
        others = [word for word in words if word not in modifiers]
        modifiers |= {" ".join(others)} if others[1:-1] else set()
    return Meaning(
        node.name, KEY, type_, node.type, label, default, member.help, modifiers, options
    )


def _options(key: Resolved) -> tuple[Option, ...]:
    is_flags = key.node.type == "flags"
    found: dict[str | float, Option] = {}
    for item in key.items:
        node = item.node
        identity = node.bit if is_flags else comparable(node.value)
        # A flag with no bit sets nothing.
        if identity is not None and (identity or not is_flags) and identity not in found:
            value = str(identity) if is_flags else node.value
            label = expand_text(item.owner, node.raw_label)
            is_on = is_flags and item.is_on
            found[identity] = Option(identity, value, label, node.help(is_flags), is_on)
    return tuple(found.values())
