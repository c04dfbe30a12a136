"""Spellings that differ between two editors and mean the same."""

from typing import NamedTuple

from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.editors import Editor
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES, type_info

_KEY_SYNONYMS = {"int": "integer", "bool": "choices", "boolean": "choices"}
_SIGNAL_SYNONYMS = {"int": "integer", "boolean": "bool", "ehandle": "target_destination"}


def plain_type(written: str, is_key: bool) -> str:
    """A boolean key is a list of two choices."""
    return (_KEY_SYNONYMS if is_key else _SIGNAL_SYNONYMS).get(written, written)


class Dialects(NamedTuple):
    old: Editor
    new: Editor

    @property
    def differ(self) -> bool:
        return self.old is not self.new

    @property
    def fold_keys(self) -> bool:
        return self.old.inheritance.folds_key_case or self.new.inheritance.folds_key_case

    @property
    def fold_classes(self) -> bool:
        return self.old.inheritance.folds_class_case or self.new.inheritance.folds_class_case

    def same_text(self, old: str, new: str) -> bool:
        return old == new or self._words(old) == self._words(new)

    def _words(self, text: str) -> list[str]:
        # Only some editors have a way to write a double quote.
        return (text.replace("''", "'").replace('"', "'") if self.differ else text).split()

    def stands_in(self, stand_in: str, type_: str, editor: Editor, is_key: bool) -> bool:
        """Whether the editor lacks a type, and this other one is as near as it can come."""
        if not self.differ:
            return False
        while True:
            info = type_info(type_, is_key)
            is_own = info and type_.partition(":")[0] in (KEY_TYPES if is_key else SIGNAL_TYPES)
            if type_ == "string" or (info and is_own and editor.name in info.editors):
                return False
            type_ = info.stand_in if info else "string"
            if plain_type(type_, is_key) == stand_in:
                return True

    def same_kind(self, old: str, new: str) -> bool:
        """For two kinds with one role, such as `NPCClass` and `PointClass`."""
        return old == new or (self.differ and (_lacks(self.new, old) or _lacks(self.old, new)))


def _lacks(editor: Editor, kind: str) -> bool:
    info = DIRECTIVES.get(kind.lower())
    return info is None or editor.name not in info.editors
