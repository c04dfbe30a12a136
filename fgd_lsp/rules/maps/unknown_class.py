from collections.abc import Iterator

from fgd_lsp.language.directives import SOLID
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.document import Entity
from fgd_lsp.maps.implicit_keys import is_container
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_MANY_USES = 10


@rule("map-unknown-class", WARNING, MAP_ENTITIES)
def unknown_class(batch: Batch) -> Iterator[Finding]:
    """An entity's class is not in the FGD.

    The editor shows it as a plain box without its keys, and the game may not know it either. It was
    misspelt, or renamed or removed in the FGD. Letter case counts. If the FGD has the class
    commented out, the finding says where. It is a hint if the comment on the line above says that
    the old name still works, or is an alias. While a file that the FGD includes is missing, only a
    name that is one slip from a declared one is reported, as a hint.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "ligth" }
    ```
    """
    classes = batch.level.classes
    if classes.scope is None:
        return
    for entity in batch.entities:
        pair, name = entity.class_pair, entity.classname
        if pair is None or pair.guessed or not name.strip() or batch.level.is_variable(name):
            continue
        # The compilers know these two whatever the FGD says.
        if name == "worldspawn" or is_container(entity):
            continue
        owner = classes.of(entity)
        if owner and owner.name == name:
            continue
        problem, severity = f"the FGD has no class {quoted(name)}", WARNING
        if owner is None and (retired := classes.retired.get(name)):
            line = retired.file.lines.line_of(retired.offset) + 1
            problem += f": it is commented out on line {line} of {retired.file.name}"
            guess = retired.successor(classes.placeable)
            severity = HINT if retired.still_works else WARNING
        elif owner is None:
            guess = batch.speller.guess(name, "class", classes.placeable)
        elif not classes.scope.inheritance.folds_class_case:
            guess = owner.name if owner.symbol.is_placeable else None
        else:
            continue
        if guess and not _suits(entity, classes.named(guess, entity.brush_count > 0)):
            guess = None
        if classes.lacks_files:
            if not guess or name in classes.retired:
                continue
            severity = HINT
        message = problem + did_you_mean(guess)
        uses = batch.level.document.by_class
        is_habit = len(uses.get(name, ())) >= _MANY_USES and guess not in uses
        # Then it may be the game's spelling, and the FGD's that is wrong.
        may_be_right = is_habit and name not in classes.retired
        fixes = () if may_be_right else rename_to(guess, pair.value_span)
        yield Finding(pair.value_span, message, fixes=fixes, severity=severity)


def _suits(entity: Entity, owner: EntityClass | None) -> bool:
    """A point class would lose the entity's brushes."""
    return owner is not None and (owner.symbol.role == SOLID or not entity.brush_count)
