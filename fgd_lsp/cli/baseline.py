"""`--baseline` and `--write-baseline`: findings that are known, and no longer reported.

Users keep these files, so every later release must read version 1. An entry holds no line number,
which moves, and no message or severity, which change with the release and the settings.
"""

import json
import posixpath
import unicodedata
from collections import Counter, defaultdict
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.inputs import shown
from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_MAP_BYTES
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import MAP, SourceFile
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.syntax.decoding import decode, printable
from fgd_lsp.syntax.nodes import ClassDeclaration

_VERSION = 1
_LONGEST_TEXT = 120  # In characters that are not white space.


class _Entry(NamedTuple):
    path: str  # From the baseline's folder.
    code: str
    within: str  # The class, or a map's entity.
    marked: str
    source: str  # The line on which the finding starts.


class Baseline:
    def __init__(self, path: str) -> None:
        self.path = path
        self._folder = paths.parent(path)

    def write(self, workspace: Workspace, diagnostics: list[Diagnostic]) -> None:
        stamp = disk.stamp(self.path)
        if stamp and stamp.size and not self._looks_like_ours():
            raise CannotRunError(f"will not overwrite {shown(self.path)}, which is no baseline")
        counts = Counter(self._entry_of(workspace, x) for x in diagnostics)
        # One sorted entry to a line, so that a diff shows what was mended, and merges are easy.
        rows = (json.dumps(x._asdict() | {"count": counts[x]}) for x in sorted(counts))
        findings = ",".join(f"\n    {row}" for row in rows)
        text = f'{{\n  "version": {_VERSION},\n  "findings": [{findings}\n  ]\n}}\n'
        try:
            disk.make_folder(self._folder)
            disk.write_atomically(self.path, text.encode())
        except OSError as error:
            raise CannotRunError(f"cannot write {shown(self.path)}: {error.strerror}") from error

    def _read(self) -> Counter[_Entry]:
        name = shown(self.path)
        try:
            stored = json.loads(decode(disk.read_bytes(self.path, MAX_MAP_BYTES))[0])
        except FileNotFoundError as error:
            raise CannotRunError(f"no baseline {name}; make it with --write-baseline") from error
        except OSError as error:
            raise CannotRunError(f"cannot read {name}: {error.strerror}") from error
        except (ValueError, RecursionError) as error:
            line = getattr(error, "lineno", 1)
            raise CannotRunError(f"{name}:{line}: the baseline is not valid JSON") from error
        if not isinstance(stored, dict) or type(version := stored.get("version")) is not int:
            raise CannotRunError(f"{name} is no baseline: it has no `version`")
        if version != _VERSION:
            raise CannotRunError(f"{name} has version {version}, which needs a newer fgd-lsp")
        if not isinstance(rows := stored.get("findings"), list):
            raise CannotRunError(f"{name} is no baseline: it has no list of `findings`")
        counts: Counter[_Entry] = Counter()
        for number, row in enumerate(rows, 1):
            for field, kind in (*dict.fromkeys(_Entry._fields, str).items(), ("count", int)):
                if not isinstance(row, dict) or not isinstance(row.get(field), kind):
                    raise CannotRunError(f"{name}: finding {number} has no valid `{field}`")
            counts[_Entry(*map(row.get, _Entry._fields))] += row["count"]
        return counts

    def _looks_like_ours(self) -> bool:
        """Also after a failed merge, which writing it afresh is the way to mend."""
        start = "".join(decode(disk.read_start(self.path, 200))[0].split())
        if start.startswith(f'{{"version":{_VERSION},"findings":['):
            return True
        with suppress(CannotRunError):
            self._read()
            return True
        return False

    def new_findings(self, workspace: Workspace, diagnostics: list[Diagnostic]) -> list[Diagnostic]:
        """Each entry hides as many findings as it counts.

        Unchanged findings are matched first. An entry that is left over then hides one with the
        same line, in case a release marks another part of it; and last one with the same marked
        text, so that a new label or comment brings nothing back.
        """
        stored = self._read()
        entries = [self._entry_of(workspace, x) for x in diagnostics]
        names = self._stored_names({x.path for x in entries}, {x.path for x in stored})
        pending = {n: x._replace(path=names[x.path]) for n, x in enumerate(entries)}
        for texts in ("marked", "source"), ("source",), ("marked",):
            unused: defaultdict[tuple[str, ...], list[_Entry]] = defaultdict(list)
            for entry in +stored:
                unused[_key(entry, texts)].append(entry)
            for number, entry in list(pending.items()):
                if matches := unused[_key(entry, texts)]:
                    del pending[number]
                    stored[matches[-1]] -= 1
                    if not stored[matches[-1]]:
                        matches.pop()
        return [diagnostics[number] for number in pending]

    def _stored_names(self, current: set[str], stored: set[str]) -> dict[str, str]:
        """What the baseline calls each file.

        A game's own FGDs lie elsewhere on each machine, and files get moved. So a stored path that
        leads nowhere here stands for the unlisted file with whose path it shares the longest end.
        """
        names = {path: path for path in current}
        unlisted: defaultdict[str, list[str]] = defaultdict(list)
        for path in sorted(current - stored):
            unlisted[_folded(paths.name_of(path))].append(path)
        for lost in sorted(stored - current):
            namesakes = unlisted[_folded(paths.name_of(lost))]
            best = max(namesakes, key=partial(_shared_end, lost), default=None)
            # Windows finds a file under any letter case.
            is_respelt = best is not None and _folded(best) == _folded(lost)
            if best and (is_respelt or not disk.stamp(paths.join(self._folder, lost))):
                names[best] = lost
                namesakes.remove(best)
        return names

    def _entry_of(self, workspace: Workspace, diagnostic: Diagnostic) -> _Entry:
        file = workspace.file(diagnostic.path)
        start, end = diagnostic.span
        line = file.lines.line_of(start)
        line_end = file.lines.end_of(line)
        return _Entry(
            printable(paths.relative(file.path, self._folder)),
            diagnostic.code,
            printable(_owner(file, start)),
            _excerpt(file.text, start, min(end, line_end)),
            _excerpt(file.text, file.lines.start_of(line), line_end),
        )


def _owner(file: SourceFile, offset: int) -> str:
    if file.kind != MAP:
        node = file.document.declaration_at(offset)
        if isinstance(node, ClassDeclaration) and offset <= node.offset + node.span[1]:
            return node.name
        return ""
    from fgd_lsp.maps.documents import document_of

    document = run_to_end(document_of(file))
    entity = document.entity_at(offset) if document else None
    return f"{entity.classname} {entity.get('targetname')}".strip() if entity else ""


def _excerpt(text: str, start: int, end: int) -> str:
    return " ".join(printable(text[start : min(end, start + 4 * _LONGEST_TEXT)]).split())


def _key(entry: _Entry, texts: tuple[str, ...]) -> tuple[str, ...]:
    """Without white space, so that formatting changes nothing."""
    dense = ("".join(getattr(entry, name).split())[:_LONGEST_TEXT] for name in texts)
    return entry.path, entry.code, entry.within, *dense


def _folded(path: str) -> str:
    """macOS may store an accent apart from its letter."""
    return unicodedata.normalize("NFC", path).lower()


def _shared_end(first: str, second: str) -> int:
    """Counted in names of folders and files."""
    backwards = [_folded(path).split("/")[::-1] for path in (first, second)]
    return len(posixpath.commonprefix(backwards))
