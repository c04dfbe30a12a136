from collections.abc import Iterator

from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-missing-instance", WARNING, MAP)
def missing_instance(level: Level) -> Iterator[Finding]:
    """The file of a `func_instance` is not found, or holds itself.

    The compiler prints an error and goes on without it. The file is looked for beside the map, in
    the folders around it, and under the `InstancePath` of a `gameinfo.txt` in one of those.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "func_instance" "file" "instances/lift.vmf" }
    ```
    """
    for entity, file, _ in level.names.instances.values():
        pair = entity.find("file")
        if entity.damaged or (pair and level.is_variable(pair.value)):
            continue
        if pair is None or not pair.value.strip():
            yield Finding(entity.label_span, "this instance names no `file`")
        elif file is None:
            name = pair.value.replace("\\", "/").rpartition("/")[2]
            yield Finding(pair.value_span, f"cannot find the instance {quoted(name)}")
        elif file is level.file:
            yield Finding(pair.value_span, "this instance is the map that holds it")
        elif (inner := level.names.inside.get(file)) and inner.has_loop:
            yield Finding(pair.value_span, "the instances in this one hold each other without end")
