"""Spellings that differ between two editors and mean the same."""

from itertools import pairwise
from typing import NamedTuple

from fgd_lsp.language.conversion import stand_ins, synonym_of
from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.editors import Editor
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES, base_type


def plain_type(written: str, is_key: bool) -> str:
    """The same for all names of a type. A boolean key is a list of two choices."""
    while synonym := synonym_of(written, is_key):
        written = synonym
    return written


def same_text(old: str, new: str) -> bool:
    return old == new or old.split() == new.split()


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

    def stands_in(self, stand_in: str, written: str, editor: Editor, is_key: bool) -> bool:
        """Whether the editor lacks a type, and this other one is as near as it can come."""
        chain = [written, *stand_ins(written, is_key)] if self.differ else []
        for type_, nearest in pairwise(chain):
            info = (KEY_TYPES if is_key else SIGNAL_TYPES).get(base_type(type_))
            if info and editor.name in info.editors:
                break
            if plain_type(nearest, is_key) == stand_in:
                return True
        return False

    def same_kind(self, old: str, new: str) -> bool:
        """For two kinds with one role, such as `NPCClass` and `PointClass`."""
        return old == new or (self.differ and (_lacks(self.new, old) or _lacks(self.old, new)))


def _lacks(editor: Editor, kind: str) -> bool:
    info = DIRECTIVES.get(kind.lower())
    return info is None or editor.name not in info.editors
