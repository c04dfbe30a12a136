"""The links inside an instance whose fate depends on how it is placed."""

from fgd_lsp.maps.classes import Classes
from fgd_lsp.maps.connections import read_connection
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.instances import UNCHANGED
from fgd_lsp.maps.names import Named, Names


class OpenLinks:
    """Finds the targets that an instance does not supply itself, once for each file."""

    def __init__(self, classes: Classes) -> None:
        self._classes = classes
        self._found: dict[Names, dict[str, Named]] = {}

    def of(self, inner: Names) -> dict[str, Named]:
        """By the target in lower case. They include those of instances in it without fix-up."""
        if inner not in self._found:
            found = {
                target.lower(): Named(inner.file, entity, pair)
                for entity in reversed(inner.document.entities)
                for target, pair in self._targets(entity)
            }
            for instance, nested in inner.placed():
                if instance.style == UNCHANGED and not instance.entity.hidden:
                    found |= {x: place for x, place in self.of(nested).items() if "$" not in x}
            self._found[inner] = {
                target: place
                for target, place in found.items()
                if "$" in target or not any(x.is_fixed_up for x in inner.each(target))
            }
        return self._found[inner]

    def _targets(self, entity: Entity) -> list[tuple[str, Pair]]:
        """The compiler renames those of outputs, and of keys that have this one type."""
        if entity.hidden:
            return []
        found = [(read_connection(pair).target.text, pair) for pair in entity.outputs]
        for pair in self._classes.links(entity):
            key = self._classes.declared_key(entity, pair.key)
            if key and key.node.type == "target_destination":
                found.append((pair.value, pair))
        return found
