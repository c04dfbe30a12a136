"""The fields of an output, such as `"OnOpen" "lamp,TurnOn,,0.5,-1"`."""

import re
from typing import NamedTuple

from fgd_lsp.maps.document import Pair
from fgd_lsp.syntax.records import Span

FIELD_NAMES = ("target", "input", "parameter", "delay", "times to fire")
_INSTANCE_PREFIX = "instance:"
_ADDED = re.compile(r"(\S+) +(.*)")
_REPEAT = re.compile(r"#[0-9]+\Z")


class Field(NamedTuple):
    text: str
    start: int

    @property
    def span(self) -> Span:
        return self.start, self.start + len(self.text)


class Connection(NamedTuple):
    pair: Pair
    field_count: int
    """How many fields are written. Those that are not are empty below."""
    target: Field
    input: Field
    parameter: Field
    delay: Field
    times: Field

    @property
    def output(self) -> Field:
        """Less the `#2` of a repeat, which the game cuts off."""
        return Field(_REPEAT.sub("", self.pair.key), self.pair.start)

    @property
    def is_readable(self) -> bool:
        """Whether each field can be trusted to be the one that its place says."""
        return self.field_count >= len(FIELD_NAMES) - 1 and not self.pair.guessed


def separator_of(value: str) -> str:
    return "\x1b" if "\x1b" in value else ","


def read_connection(pair: Pair) -> Connection:
    separator = separator_of(pair.value)
    texts = pair.value.split(separator, 2)
    # Surplus separators most likely belong to the parameter.
    texts[2:] = texts[2].rsplit(separator, 2) if len(texts) > 2 else []
    start, end = pair.value_span
    fields = []
    for text in texts + [""] * (len(FIELD_NAMES) - len(texts)):
        fields.append(Field(text, min(start, end)))
        start += len(text) + 1
    return Connection(pair, pair.value.count(separator) + 1, *fields)


def added_pair(connection: Connection) -> Pair | None:
    """The key or the output that an `AddOutput` gives its targets, as if it were written there.

    The parameter is `speed 200` or `OnOpen lamp:TurnOn::0:-1`. The game makes commas of the colons.
    """
    parameter = connection.parameter
    if connection.input.text.lower() == "addoutput" and (match := _ADDED.match(parameter.text)):
        return Pair(match[1], match[2].replace(":", ","), parameter.start, match.start(2))
    return None


def is_instance_io(field: Field) -> bool:
    return field.text[: len(_INSTANCE_PREFIX)].lower() == _INSTANCE_PREFIX


def split_instance_io(field: Field) -> tuple[Field, Field] | None:
    """The entity and its input or output in `instance:relay;Trigger`."""
    name, semicolon, member = field.text[len(_INSTANCE_PREFIX) :].partition(";")
    if not semicolon or not is_instance_io(field):
        return None
    start = field.start + len(_INSTANCE_PREFIX)
    return Field(name, start), Field(member, start + len(name) + 1)
