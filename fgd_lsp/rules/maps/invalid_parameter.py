from collections.abc import Iterator

from fgd_lsp.maps.values import is_loosely_typed, needed_form
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-invalid-parameter", WARNING, MAP_ENTITIES)
def invalid_parameter(batch: Batch) -> Iterator[Finding]:
    """An output's parameter does not fit the type of the input.

    The game takes 0 for what it cannot read. An empty parameter is fine: the output's own value is
    passed on.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "targetname" "lamp" }
    entity { "classname" "logic_auto" connections { "OnMapSpawn" "lamp,SetColor,pink,0,-1" } }
    ```
    """
    for entity, connection in batch.connections:
        parameter = connection.parameter
        if not parameter.text or batch.level.is_variable(parameter.text):
            continue
        field, owners = batch.level.recipients(entity, connection)
        if not all(owner.is_complete for owner in owners or ()):
            continue
        inputs = [
            variant
            for owner in owners or ()
            if (declared := owner.inputs.get(field.text.lower()))
            for variant in owner.variants(declared)
        ]
        forms = [needed_form(each.node.type, parameter.text) for each in inputs]
        if forms and all(forms) and not is_loosely_typed(inputs[0].node.type, parameter.text):
            message = f"`{inputs[0].node.name}` takes {forms[0]}, not {quoted(parameter.text)}"
            yield Finding(parameter.span, message, related=((inputs[0].place, "declared here"),))
