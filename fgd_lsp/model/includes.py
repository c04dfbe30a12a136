"""Follows `@include`s, and lists the declarations in the order that an editor meets them."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, cast

from fgd_lsp.files.limits import MAX_FILES_PER_LOAD, MAX_INCLUDE_DEPTH
from fgd_lsp.files.source import SourceFile
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Include

FOUND, MISSING, NETWORK, UNREADABLE, REPEATED, CYCLE, PAST_LIMIT = (
    "found",
    "missing",
    "network",
    "unreadable",
    "repeated",
    "cycle",
    "past-limit",
)
# From the including file and the path as written, to the file or to why there is none.
Resolver: TypeAlias = Callable[[SourceFile, str], tuple[SourceFile | None, str]]


class IncludeLink(NamedTuple):
    file: SourceFile
    node: Include
    target: SourceFile | None
    status: str
    root: SourceFile


class Load:
    """Each file is listed once. Most editors read it again at each `@include`: see `rereads`."""

    def __init__(self, roots: tuple[SourceFile, ...], resolve: Resolver) -> None:
        self.classes: list[ClassDeclaration] = []
        self.class_files: list[SourceFile] = []  # One for each of `classes`.
        self.exceptions: list[tuple[SourceFile, Declaration]] = []  # All but the sound classes.
        self.preceding: dict[Declaration, int] = {}  # How many classes precede each directive.
        self.links: list[IncludeLink] = []
        self.root_of: dict[SourceFile, SourceFile] = {}  # Its keys are all the files, in order.
        self._resolve = resolve
        self._seen: set[str] = set()
        for root in roots:
            if root not in self.root_of:
                self._read([root])
        # For each file that its root reads more than once, the last `@include` that does so.
        self.rereads: dict[SourceFile, int] = self._find_rereads()  # Indexes into `links`.

    def in_reading_order(self, classes: list[int], seen_from: int | None = None) -> list[int]:
        """Sorts classes by when they were last read, in all or before the class `seen_from`."""

        def last_read(index: int) -> tuple[int, int]:
            link = self.rereads.get(self.class_files[index])
            if link is not None:
                position = self.preceding[self.links[link].node]
                if seen_from is None or position <= seen_from:
                    return position, link
            return index + 1, -1

        return sorted(classes, key=last_read) if self.rereads else classes

    def _find_rereads(self) -> dict[SourceFile, int]:
        included: dict[SourceFile, list[SourceFile]] = {}
        repeats = []
        for number, link in enumerate(self.links):
            if link.target and link.status != CYCLE and self.root_of.get(link.target) is link.root:
                included.setdefault(link.file, []).append(link.target)
                repeats += [(number, link.target)] * (link.status == REPEATED)
        rereads: dict[SourceFile, int] = {}
        while repeats:
            number, file = repeats.pop()
            if file not in rereads:
                rereads[file] = number
                repeats += [(number, inner) for inner in included.get(file, ())]
        return rereads

    def _read(self, trail: list[SourceFile]) -> None:
        file = trail[-1]
        self.root_of[file] = trail[0]
        declarations = file.document.declarations
        start = 0
        for index in file.document.exceptions:
            node = declarations[index]
            self.exceptions.append((file, node))
            if isinstance(node, ClassDeclaration):
                continue
            self._add_classes(file, declarations[start:index])
            start = index + 1
            self.preceding[node] = len(self.classes)
            if not isinstance(node, Include):
                continue
            target, status = self._resolve(file, node.path.text)
            if target is not None and status == FOUND:
                status = self._status(target, trail)
            self.links.append(IncludeLink(file, node, target, status, trail[0]))
            if target is not None and status == FOUND:
                self._seen.add(target.identity)
                self._read([*trail, target])
        self._add_classes(file, declarations[start:])

    def _add_classes(self, file: SourceFile, classes: list[Declaration]) -> None:
        self.classes += cast(list[ClassDeclaration], classes)
        self.class_files += [file] * len(classes)

    def _status(self, target: SourceFile, trail: list[SourceFile]) -> str:
        if any(target.identity == file.identity for file in trail):
            return CYCLE
        if target in self.root_of or target.identity in self._seen:
            return REPEATED
        if len(trail) >= MAX_INCLUDE_DEPTH or len(self.root_of) >= MAX_FILES_PER_LOAD:
            return PAST_LIMIT
        return FOUND
