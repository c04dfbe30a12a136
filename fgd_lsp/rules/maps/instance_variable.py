import re
from collections.abc import Iterator
from functools import cache

from fgd_lsp.maps.document import MapDocument
from fgd_lsp.maps.instances import Instance, Parameter
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import Names
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted

_VARIABLE = re.compile(r"\$\w+")
_READ_AS_ZERO = ("integer", "float", "boolean")


@rule("map-instance-variable", WARNING, MAP)
def instance_variable(level: Level) -> Iterator[Finding]:
    """A `$variable` of an instance is not replaced as meant.

    One that `func_instance_parms` declares stays in the map as it is, unless a `replace` key or a
    default gives it a value. The compiler of Source SDK 2013 (`hammer`) knows no defaults. For a
    number this is a hint, since the game reads 0.

    The compiler replaces plain text, so `$door` also hits the start of `$door_speed`, unless that
    one happens to come first.
    """
    used_in = cache(_variables_in)
    for instance, inner in level.names.placed():
        used, given = used_in(inner.document), instance.replacements
        yield from _unset(level, instance, inner, used)
        for name, pair in given.items() if level.editors != ("srctools",) else ():
            longer = (x for x in used if x != name and x.startswith(name) and x in given)
            if hit := min(longer, default=None):
                message = f"the compiler may also replace {quoted(name)} inside {quoted(hit)}"
                yield Finding(pair.value_span, f"{message}; rename one of them")


def _variables_in(document: MapDocument) -> set[str]:
    entities = (x for x in document.entities if x.classname != "func_instance_parms")
    pairs = (pair for x in entities if not x.hidden for pair in (*x.pairs, *x.outputs))
    # The first word of a `replace` key is a variable of the instance further in.
    values = (x.value[x.key.lower().startswith("replace") :] for x in pairs if "$" in x.value)
    return {name for value in values for name in _VARIABLE.findall(value.lower())}


def _unset(level: Level, instance: Instance, inner: Names, used: set[str]) -> Iterator[Finding]:
    defaults: dict[str, Parameter] = {} if "hammer" in level.editors else inner.parameters
    values = dict(instance.variables(defaults))
    for name, parameter in inner.parameters.items():
        if name in used and name not in values:
            message = f"no `replace` key gives a value to {quoted(name)} of {inner.file.name}"
            severity = HINT if parameter.type in _READ_AS_ZERO else None
            yield Finding(instance.entity.label_span, message, severity=severity)
