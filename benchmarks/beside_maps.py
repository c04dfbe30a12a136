"""How long answers in an FGD take while the same server works on a large map."""

import shutil
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import cycle
from pathlib import Path

from benchmarks.maps import FGD, MAP, SCALE, enlarged
from benchmarks.measuring import Row
from benchmarks.server import HELP_TEXT, SERVER, SETTLING_SECONDS, places_of, srctools_seconds
from benchmarks.wire import Session

_FRAME_SECONDS = 1 / 60
_SECONDS_BETWEEN_HOVERS = 0.004
_AFTERMATH_SECONDS = 0.3  # In which the server frees what it no longer needs.
_KEYSTROKES = 30


def measure_beside_maps(corpus: Path, rounds: int) -> Iterator[Row]:
    median = statistics.median
    for scale, size, count in (1, "", rounds // 3), (SCALE, f", {SCALE} times the map", 3):
        text = enlarged((corpus / MAP).read_text(), scale)
        hovers, keystrokes, parses = [], [], []
        for _ in range(max(count, 1)):
            waits, typing = _round(corpus, text)
            hovers.append(waits)
            keystrokes += typing
            parses += (srctools_seconds(corpus) for _ in range(3))
        slow = statistics.quantiles([wait for waits in hovers for wait in waits], n=20)[-1]
        yield Row(
            f"Keystroke in an FGD beside a map{size}", median(keystrokes), median(parses), 0.5
        )
        yield Row(f"Hover beside a map, 95th percentile{size}", slow, median(parses), 0.25)
        longest = median(map(max, hovers))
        yield Row(f"Longest hover beside a map{size}, against a frame", longest, _FRAME_SECONDS, 1)


def _round(corpus: Path, text: str) -> tuple[list[float], list[float]]:
    """The times of the hovers and of the keystrokes, in a new server."""
    with tempfile.TemporaryDirectory() as folder, Session(SERVER) as session:
        fgd, path = corpus / FGD, Path(folder, "level.vmf").resolve()
        shutil.copytree(fgd.parent, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        Path(folder, "fgd-lsp.toml").write_text(f'[[games]]\nfgds = ["{fgd.name}"]\n')
        path.write_text(text)
        session.open(Path(folder, "base.fgd"))
        time.sleep(SETTLING_SECONDS)
        bases = cycle(places_of(session.text, r"\bbase\(()\w", 50))
        session.ask("textDocument/hover", next(bases))
        level, waits = _OpenMap(session, path, text), list[float]()

        def hover_during(step: Callable[[], None]) -> None:
            step()
            quiet_at = time.perf_counter() + _AFTERMATH_SECONDS
            while time.perf_counter() < quiet_at:
                waits.append(session.ask("textDocument/hover", next(bases)))
                time.sleep(_SECONDS_BETWEEN_HOVERS)
                if session.is_expecting:
                    quiet_at = time.perf_counter() + _AFTERMATH_SECONDS

        for step in level.open, level.survey, level.edit, level.save:
            hover_during(step)
        # Each keystroke sets off a new check of the map, which the next one finds running.
        typing = []
        for place in places_of(session.text, HELP_TEXT, _KEYSTROKES):
            typing.append(session.type_and_undo(place, "x")[0])
            time.sleep(0.05)
        hover_during(level.close)
        return waits, typing


class _OpenMap:
    """What an editor sends about a map. Nothing here waits for an answer."""

    def __init__(self, session: Session, path: Path, text: str) -> None:
        self._session, self._path, self._text = session, path, text
        self._document = {"uri": path.as_uri()}
        self._version = 0

    def open(self) -> None:
        document = {**self._document, "languageId": "vmf", "version": 0, "text": self._text}
        self._notify("didOpen", {"textDocument": document})

    def survey(self) -> None:
        for method in "documentSymbol", "foldingRange":
            self._session.expect(f'"id":"{method}"')
            params = {"textDocument": self._document}
            self._session.send(f"textDocument/{method}", params, id=method)

    def edit(self) -> None:
        self._version += 1
        start = {"line": self._text.count("\n") // 2, "character": 0}
        changes = [{"range": {"start": start, "end": start}, "text": "\n"}]
        document = {**self._document, "version": self._version}
        self._notify("didChange", {"textDocument": document, "contentChanges": changes})

    def save(self) -> None:
        """The edit that follows shows when the server is done."""
        self._path.touch()
        self._session.send("textDocument/didSave", {"textDocument": self._document})
        self.edit()

    def close(self) -> None:
        self._notify("didClose", {"textDocument": self._document})

    def _notify(self, method: str, params: object) -> None:
        self._session.expect(f'"uri":"{self._document["uri"]}","diagnostics"')
        self._session.send(f"textDocument/{method}", params)
