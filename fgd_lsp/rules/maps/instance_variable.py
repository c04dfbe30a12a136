import re
from collections.abc import Iterator
from functools import cache, partial

from fgd_lsp.maps.connections import read_connection
from fgd_lsp.maps.document import MapDocument
from fgd_lsp.maps.instances import Instance, Parameter, has_variable
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import Names
from fgd_lsp.maps.values import is_loosely_typed, needed_form
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted

_VARIABLE = re.compile(r"\$\w+")


@rule("map-instance-variable", WARNING, MAP)
def instance_variable(level: Level) -> Iterator[Finding]:
    """A `$variable` of an instance is not replaced as meant.

    It stays in the map as it is, unless a `replace` key or a default gives it a value. That is
    reported for one that `func_instance_parms` declares, or that stands for a target or a number.
    The compiler of Source SDK 2013 (`hammer`) knows no defaults. A value must also fit the declared
    type.

    The compiler replaces plain text, so `$door` also hits the start of `$door_speed`, unless that
    one happens to come first.
    """
    used_in = cache(_variables_in)
    needed_in = cache(partial(_needed_variables, level))
    for instance, inner in level.names.placed():
        used, given = used_in(inner.document), instance.replacements
        needed = needed_in(inner.document) | used.intersection(inner.parameters)
        yield from _unset(level, instance, inner, needed)
        yield from _misfits(instance, inner)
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


def _needed_variables(level: Level, document: MapDocument) -> set[str]:
    """Those that are a whole target or number. In other text, `$color` may be a material's."""
    values: list[str] = []
    for entity in (x for x in document.entities if not x.hidden):
        values += (read_connection(x).target.text for x in entity.outputs if "$" in x.value)
        owner = level.classes.of(entity)
        for pair in (x for x in entity.pairs if x.value.startswith("$")):
            key = owner.key(pair.key) if owner else None
            is_text = key is None or needed_form(key.node.type, pair.value) is None
            if not is_text or level.classes.is_link(owner, pair.key):
                values.append(pair.value)
    return {value.lower() for value in values if _VARIABLE.fullmatch(value)}


def _unset(level: Level, instance: Instance, inner: Names, needed: set[str]) -> Iterator[Finding]:
    defaults: dict[str, Parameter] = {} if "hammer" in level.editors else inner.parameters
    values = instance.variables(defaults)
    for name in sorted(needed):
        if not any(name.startswith(variable) for variable, _ in values):
            message = f"no `replace` key gives a value to {quoted(name)} of {inner.file.name}"
            yield Finding(instance.entity.label_span, message)


def _misfits(instance: Instance, inner: Names) -> Iterator[Finding]:
    values = dict(instance.variables({}))
    for name, pair in instance.replacements.items():
        parameter, value = inner.parameters.get(name), values.get(name, "")
        if parameter is None or has_variable(value) or is_loosely_typed(parameter.type, value):
            continue
        if form := needed_form(parameter.type, value):
            yield Finding(pair.value_span, f"{quoted(name)} takes {form}, not {quoted(value)}")
