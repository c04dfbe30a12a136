from collections.abc import Iterator
from functools import cache, partial

from fgd_lsp.maps.given_names import GAME_MADE_CLASS
from fgd_lsp.maps.instance_links import links_left_behind, renamed_links
from fgd_lsp.maps.instances import UNCHANGED, Instance, has_variable, replaced
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import Named
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-instance-fix-up", WARNING, MAP)
def instance_fix_up(level: Level) -> Iterator[Finding]:
    """The name fix-up of an instance breaks a link inside it.

    The compiler adds the instance's name to every target in it, after it has filled in variables.
    So a target that is meant for an entity of the map around it, for a class such as `player`, or
    for a name that a spawner or an `AddOutput` gives, reaches nothing. Start such a name with `@`,
    or set `fixup_style` to 2.

    The compiler of Source SDK 2013 also renames `!activator`, `!self` and the other special names.
    It does not rename a name in an output's parameter, nor in a key of the type `filterclass` or
    `target_name_or_class`. These are reported only if `hammer` is a target editor.
    """
    renamed = cache(partial(renamed_links, level.classes))
    left_behind = cache(partial(links_left_behind, level.classes))
    for instance, inner in level.names.placed():
        if instance.style == UNCHANGED:
            continue
        variables = instance.variables(inner.parameters)
        for written, place in renamed(inner).items():
            target = replaced(written, variables)
            if meant := _lost_meaning(level, instance, target):
                yield _finding(instance, f"renames the target {quoted(target)}", place, meant)
        for written, place in left_behind(inner).items() if "hammer" in level.editors else ():
            target = replaced(written, variables)
            if not level.names.has(target) and target not in level.class_names:
                meant = "its entity, which is renamed; start the name with `@`"
                yield _finding(instance, f"does not rename {quoted(target)}", place, meant)


def _finding(instance: Instance, deed: str, place: Named, meant: str) -> Finding:
    pair = instance.entity.find("fixup_style")
    where = f"on line {place.line} of {place.file.name}"
    message = f"this instance's fix-up {deed} {where}, so it misses {meant}"
    return Finding(pair.value_span if pair else instance.entity.label_span, message)


def _lost_meaning(level: Level, instance: Instance, target: str) -> str | None:
    if not target or target.startswith("@") or has_variable(target):
        return None
    if target.startswith("!"):
        return (
            "its entity (Source SDK 2013 spares only `@` names)"
            if "hammer" in level.editors
            else None
        )
    [fixed] = instance.fixed_up([target])
    if level.names.has(fixed) or level.names.may_be_unread(fixed):
        return None
    if level.names.has(target):
        return "the entity of that name; start the name with `@`"
    is_class = target in level.class_names or GAME_MADE_CLASS.fullmatch(target)
    return "the entities of that class" if is_class else None
