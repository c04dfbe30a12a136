"""How long answers in an FGD take while the same server works on a large map."""

import shutil
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import chain, cycle
from pathlib import Path
from typing import NamedTuple

from benchmarks.maps import FGD, MAP, SCALE, enlarged
from benchmarks.measuring import Row
from benchmarks.server import HELP_TEXT, SERVER, SETTLING_SECONDS, places_of
from benchmarks.wire import Session

_FRAME_SECONDS = 1 / 60
_LONGEST_SECONDS = 0.1
_SECONDS_BETWEEN_HOVERS = 0.004
_AFTERMATH_SECONDS = 0.3  # In which the server may still be collecting garbage.
_KEYSTROKES = 30


class _Waits(NamedTuple):
    keystroke: float
    slow_hover: float
    longest_hover: float


def measure_beside_maps(corpus: Path, rounds: int) -> Iterator[Row]:
    real = _waits(corpus, 1, max(rounds // 3, 1))
    label = "Hover in an FGD beside a map"
    yield Row(f"{label}, 95th percentile, against a frame", real.slow_hover, _FRAME_SECONDS, 1)
    yield Row(f"{label}, longest, against 100 ms", real.longest_hover, _LONGEST_SECONDS, 1)
    large = _waits(corpus, SCALE, max(rounds // 5, 1))
    names = "Keystroke in an FGD", "Hover, 95th percentile,", "Longest hover"
    for name, ours, peer in zip(names, large, real, strict=True):
        yield Row(f"{name} beside {SCALE} times the map, against the real size", ours, peer, SCALE)


def _waits(corpus: Path, scale: int, rounds: int) -> _Waits:
    text = enlarged((corpus / MAP).read_text(), scale)
    hovers, keystrokes = zip(*(_round(corpus, text) for _ in range(rounds)), strict=True)
    return _Waits(
        statistics.median(chain(*keystrokes)),
        statistics.quantiles(chain(*hovers), n=20)[-1],
        statistics.median(map(max, hovers)),
    )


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
