"""A table of keys, inputs and outputs that finds a name as the code would."""

from collections.abc import Iterable

from fgd_lsp.gamecode.facts import Read


class Handlers:
    def __init__(self, reads: Iterable[Read], folds_case: bool) -> None:
        """Earlier reads win. `folds_case` is for those that leave it to the engine."""
        self.reads: list[Read] = []
        self._exact: dict[tuple[str, str], Read] = {}
        self._folded: dict[tuple[str, str], Read] = {}
        self._prefixes: list[Read] = []
        for read in reads:
            if read.is_prefix:
                self._prefixes.append(read)
                continue
            folds = folds_case if read.folds_case is None else read.folds_case
            table, name = (self._folded, read.name.lower()) if folds else (self._exact, read.name)
            if table.setdefault((read.kind, name), read) is read:
                self.reads.append(read)

    def find(self, kind: str, name: str) -> Read | None:
        folded = name.lower()
        found = self._exact.get((kind, name)) or self._folded.get((kind, folded))
        for read in () if found else self._prefixes:
            if read.kind == kind and folded.startswith(read.name.lower()):
                return read
        return found
