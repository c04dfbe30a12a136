"""Whether a conversion loads, and means what its source does but for the losses that it reports."""

import warnings
from collections import Counter
from functools import cache
from unittest import mock

from srctools.fgd import FGD
from srctools.filesys import RawFileSystem

from fgd_lsp.cli import dump as command
from fgd_lsp.compare.changes import Side
from fgd_lsp.compare.classes import compare
from fgd_lsp.convert import losses
from fgd_lsp.convert.conversion import convert
from fgd_lsp.files import disk
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.language.conversion import BOOLEAN_WORDS
from fgd_lsp.model.exports import Export
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import errors_of_included
from fgd_lsp.syntax.values import as_number

_TEXT = {losses.TEXT_END, losses.QUOTE, losses.BACKSLASH, losses.CHARACTER}
_CLASSES = {losses.CLASS, losses.CLASS_NAME}
_KEYS = {losses.KEY_NAME, losses.KEY_PAST_LIMIT}
# For each way in which two dumps can differ, the reports that account for it.
EXCUSES = {
    "class": _CLASSES,
    "kind": {losses.POINT_KIND},
    "description": _TEXT,
    "properties": _KEYS,
    "inputs": {losses.INPUT},
    "outputs": {losses.OUTPUT},
    "type": {losses.NEAREST_TYPE, losses.LIST_TYPE, losses.TYPE, losses.CHECK_BOXES},
    "label": {losses.FLAGS_LABEL, losses.CHECK_BOXES, *_TEXT},
    "help": {losses.KEY_HELP, *_TEXT},
    "default": {losses.DEFAULT, losses.FLAG, losses.NEAREST_TYPE, losses.LIST_TYPE, *_TEXT},
    "items": {losses.TAGS, losses.CHOICE, losses.FLAG, losses.CHECK_BOXES, *_TEXT},
}
_HELPERS = {
    *(losses.HELPER, losses.TAGS, losses.DECAL_TEXTURE, losses.SIZE_DECIMALS, losses.COLOR_PART),
    *(losses.MODEL_SWITCH, losses.MODEL_SETTING, *losses.MODEL_PARTS.values()),
}
_CHANGES = {
    "class-removed": _CLASSES,
    "key-removed": _KEYS,
    "input-removed": {losses.INPUT},
    "output-removed": {losses.OUTPUT},
    "choice-removed": EXCUSES["items"],
    "flag-removed": EXCUSES["items"] | _KEYS,
    "type-changed": {losses.TYPE, losses.LIST_TYPE, losses.CHOICE, losses.CHECK_BOXES},
    "default-changed": EXCUSES["default"],
    "label-changed": EXCUSES["label"],
    "choice-label-changed": _TEXT,
    "flag-label-changed": _TEXT,
    "help-changed": {losses.KEY_HELP, losses.CHOICE_HELP, losses.FLAG_HELP, *_TEXT},
    "description-changed": {losses.LINK, *_TEXT},
    "modifier-changed": {losses.MODIFIER},
    "helper-added": {losses.INHERITED_HELPER},
    "helper-removed": _HELPERS,
    "helper-changed": _HELPERS,
}
_NOT_COMPARED = {losses.RESOURCES, losses.TAGS}
_SAME_TYPES = {"int": "integer", "bool": "boolean", "ehandle": "target_destination"}


class Trial:
    """One source, converted for one editor into a folder of its own, and read back from there."""

    def __init__(self, workspace, source, editor, folder, tags=()):
        self.path = folder / "converted.fgd"
        output = disk.absolute(str(self.path))
        export = Export(disk.absolute(str(source)), editor, output, tags=tags)
        self.result = convert(workspace, export)
        folder.mkdir(parents=True, exist_ok=True)
        self.path.write_bytes(self.result.data)
        self._export = Export(output, editor)
        self._workspace = Workspace(isolated=True)
        self._file = self._workspace.file(output)
        self.text = self._file.text
        self.scope = self._workspace.scope_of(self._file)
        assert (self.scope.editors[0].name, self.scope.is_detected) == (editor, False)
        self._reported = {}
        for kind, (_, node, _), _ in self.result.losses:
            self._reported.setdefault(None if node.directive == "snippet" else node, set()).add(
                kind
            )

    def errors(self):
        # As `check` finds them, without running the rules that give only warnings.
        found = run_to_end(errors_of_included(self._workspace, self._file, self.scope))
        return [(self._file.lines.line_of(x.span[0]) + 1, x.message) for x in found]

    def is_stable(self):
        again = convert(self._workspace, self._export)
        return (again.data, again.losses) == (self.result.data, [])

    def srctools_error(self):
        try:
            with warnings.catch_warnings(action="ignore"):
                FGD.parse(RawFileSystem(str(self.path.parent))[self.path.name])
        except Exception as error:  # It raises many kinds.
            return str(error)
        return None

    def unreported(self, source_dump):
        """The differences from the source's dump for which no loss is reported at that place."""
        found = differences(source_dump, dump(self.scope, self.scope.classes))
        return [
            (what, symbol and symbol.name, name)
            for what, symbol, name in found
            if not self._reported_for(symbol) & EXCUSES.get(what, set())
        ]

    def changes(self, source_scope, classes):
        return compare(Side(source_scope, classes), Side(self.scope, self.scope.classes))

    def unreported_by_diff(self, changes):
        """The changes that `diff` finds and `convert` did not report."""
        return [
            (change.difference.name, change.class_name, change.difference.member)
            for change in changes
            for symbol in change.reached[:1]
            if not self._reported_for(symbol) & _CHANGES.get(change.difference.name, set())
        ]

    def unseen_by_diff(self, changes, classes):
        """The losses that `convert` reports in a class or its bases, and `diff` does not find."""
        seen = {x.node: set() for each in classes if each.role != "base" for x in each.lineage()}
        for change in changes:
            for node in {x.node for each in change.reached for x in each.lineage()} & seen.keys():
                seen[node] |= _CHANGES.get(change.difference.name, set())
        return [
            (kind.describe(), place.line, subject)
            for kind, place, subject in self.result.losses
            if kind.is_loss and place.declaration in seen
            if kind not in seen[place.declaration] | _NOT_COMPARED
        ]

    def _reported_for(self, symbol):
        """The kinds reported in a class, its ancestors, or a snippet."""
        nodes = [ancestor.node for ancestor in symbol.lineage()] if symbol else []
        return set().union(*(self._reported.get(node, ()) for node in (*nodes, None)))


def dump(scope, classes):
    """What `fgd-lsp dump` prints of all but the base classes, each with its symbol."""
    # Most members are inherited many times, and describing them again would double the time.
    with (
        mock.patch.object(command, "_key", cache(command._key)),
        mock.patch.object(command, "_signal", cache(command._signal)),
        mock.patch.object(command, "shown", str),
    ):
        return {
            (symbol.name, symbol.role): (symbol, command.describe_class(scope, symbol))
            for symbol in classes
            if symbol.role != "base"
        }


def differences(before, after):
    for identity in after.keys() - before.keys():
        yield "added class", None, identity[0]
    for identity, (symbol, old) in before.items():
        if identity not in after:
            yield "class", symbol, None
            continue
        new = after[identity][1]
        yield from (
            (part, symbol, None) for part in ("kind", "description") if old[part] != new[part]
        )
        for part in "properties", "inputs", "outputs":
            if old[part] != new[part]:
                found = _member_differences(part, old[part], new[part])
                yield from ((what, symbol, name) for what, name in found)


def _member_differences(part, before, after):
    left = {member["name"]: member for member in after}
    for old in before:
        new = left.pop(old["name"], None)
        if new is None:
            yield part, old["name"]
        elif old != new:
            old, new = _meaning(old), _meaning(new)
            yield from ((what, old["name"]) for what in old if old[what] != new[what])
    yield from (("added member", name) for name in left)


def _meaning(member):
    """Leaves out what is only spelling."""
    type_, default = _SAME_TYPES.get(member["type"], member["type"]), member.get("default") or ""
    items = [(item["value"].lstrip("+"), item["label"]) for item in member.get("items", ())]
    if type_ == "boolean" and "items" in member:
        type_, items = "choices", items or [("0", "No"), ("1", "Yes")]
    if type_ == "choices":
        default = BOOLEAN_WORDS.get(default.lower(), default)
    return {
        "name": member["name"],
        "type": type_,
        "label": member.get("label") or member["name"],
        "help": member["description"],
        "default": default if as_number(default.strip()) is None else float(default),
        "items": Counter(items),
    }
