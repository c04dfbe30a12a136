from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.connections import FIELD_NAMES, Connection, is_instance_io, split_instance_io
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import quoted


@rule("map-malformed-connection", ERROR, MAP_ENTITIES)
def malformed_connection(batch: Batch) -> Iterator[Finding]:
    """An output does not have its five fields: target, input, parameter, delay and times to fire.

    Hammer crashes on an output with fewer than four, and VBSP on an `instance:` name without its
    `;`. The rest are warnings: a missing last field, a comma in the parameter where commas also
    separate the fields, and a delay or a count that is no number.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "logic_auto" connections { "OnMapSpawn" "lamp,TurnOn" } }
    ```
    """
    for _, connection in batch.outputs:
        if connection.field_count != len(FIELD_NAMES):
            yield _wrong_count(connection)
            continue
        for field in connection.output, connection.input:
            if is_instance_io(field) and not split_instance_io(field):
                yield Finding(field.span, "a `;` is missing; write `instance:entity;Name`")
        for field, what in (connection.delay, "delay"), (connection.times, "times to fire"):
            text = field.text.strip()
            if text and as_number(text) is None and not batch.level.is_variable(text):
                message = f"an output's {what} must be a number, not {quoted(text)}"
                yield Finding(field.span, message, severity=WARNING)


def _wrong_count(connection: Connection) -> Finding:
    count = connection.field_count
    message = f"an output has 5 fields ({join_words(list(FIELD_NAMES))}), but this one has {count}"
    if count > len(FIELD_NAMES) and "\x1b" not in connection.pair.value:
        message += "; the game takes a comma in the parameter for the end of it"
    severity = WARNING if connection.is_readable else ERROR
    return Finding(connection.pair.value_span, message, severity=severity)
