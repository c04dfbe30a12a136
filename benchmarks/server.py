"""The language server over stdio, against srctools parsing the same file in this process."""

import compileall
import re
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import cycle
from pathlib import Path

from srctools.fgd import FGD
from srctools.filesys import RawFileSystem

import fgd_lsp
from benchmarks.measuring import Row, seconds
from benchmarks.wire import Session
from fgd_lsp.syntax.decoding import decode
from fgd_lsp.syntax.document import Document
from fgd_lsp.syntax.nodes import ClassDeclaration

BASE, GAME = "fgd/source/tf2/base.fgd", "fgd/source/tf2/tf.fgd"
SCALE = 10
EDITS = 10_000
SERVER = (sys.executable, "-m", "fgd_lsp", "--stdio")
_EMPTY_SERVER = """
from pygls.lsp.server import LanguageServer
LanguageServer("empty", "0").start_io()
"""
SETTLING_SECONDS = 1.0  # As a person takes between opening a file and typing in it.
_SAMPLES_PER_ROUND = 10
HELP_TEXT = r'\(\w+\) : "[^"\r\n]*" : [^:\r\n]*: "()'
REQUESTS = {
    "completion": (r"\bbase\(()", r"(?m)^\t\w+\(()", r"(?m)^\[\s*\n\t()", r"(?m)^@()Point"),
    "hover": (r"\bbase\(()\w", r"(?m)^\t()\w+\(", r"(?m)^@PointClass.*= ()\w"),
    "definition": (r"\bbase\(()\w", r"(?m)^\t()\w+\("),
}


def measure_server(corpus: Path, rounds: int) -> Iterator[Row]:
    yield from measure_typing(corpus, rounds)
    yield measure_launch(corpus, max(rounds // 3, 3))
    yield from measure_memory(corpus)


def srctools_seconds(corpus: Path) -> float:
    path = corpus / BASE
    return seconds(lambda: FGD.parse(RawFileSystem(str(path.parent))[path.name]))


@contextmanager
def in_both_sizes(corpus: Path) -> Iterator[tuple[Session, Session]]:
    """Two servers, with `base.fgd` open at its real size and enlarged."""
    path = corpus / BASE
    with (
        tempfile.TemporaryDirectory() as folder,
        Session(SERVER) as small,
        Session(SERVER) as large,
    ):
        enlarged = Path(folder, path.name)  # The name decides whether unused bases are reported.
        enlarged.write_bytes(_enlarged(decode(path.read_bytes())[0]).encode())
        small.open(path)
        large.open(enlarged)
        time.sleep(SETTLING_SECONDS)
        yield small, large


def measure_typing(corpus: Path, rounds: int) -> Iterator[Row]:
    with in_both_sizes(corpus) as (small, large):
        parse = partial(srctools_seconds, corpus)
        yield from _keystrokes(small, large, parse, rounds)
        yield from _requests(small, large, parse, rounds)


def _keystrokes(
    small: Session, large: Session, parse: Callable[[], float], rounds: int
) -> Iterator[Row]:
    median = statistics.median
    count = rounds * _SAMPLES_PER_ROUND
    anywhere = typist(small, places_of(small.text, HELP_TEXT, count), "x")
    ours, peer = interleaved(anywhere, lambda: [parse()], rounds)
    yield Row("Keystroke to diagnostics in `base.fgd`", median(ours), median(peer), 0.5)
    in_large = typist(large, places_of(large.text, HELP_TEXT, count), "x")
    ours, peer = interleaved(in_large, anywhere, rounds)
    yield Row(f"The same at {SCALE} times the size, against that", median(ours), median(peer), 3)
    in_base = places_of(small.text, r'= Targetname\s*\[[^"]*"()', 1)
    near_top = places_of(small.text, r"(?m)^\t\w+\(\w+\) : ()", 1)
    for label, places, character in (
        ("Keystroke inside `Targetname`", in_base, "x"),
        ('An opening `"` near the top', near_top, '"'),
        ("An opening `[` near the top", near_top, "["),
    ):
        ours, peer = interleaved(typist(small, places, character), lambda: [parse()], rounds)
        yield Row(label, median(ours), median(peer), 2)


def _requests(
    small: Session, large: Session, parse: Callable[[], float], rounds: int
) -> Iterator[Row]:
    for name, patterns in REQUESTS.items():
        for session, size in (small, ""), (large, f", at {SCALE} times the size"):
            places = [places_of(session.text, x, rounds * _SAMPLES_PER_ROUND) for x in patterns]
            asker = partial(ask, session, name, [cycle(listed) for listed in places])
            ours, peer = interleaved(asker, lambda: [parse()], rounds)
            slow = statistics.quantiles(ours, n=20)[-1]
            yield Row(f"{name.title()}, 95th percentile{size}", slow, statistics.median(peer), 0.25)


def launch(command: Sequence[str], path: Path | None) -> list[float]:
    began = time.perf_counter()
    with Session(command) as session:
        if path:
            session.open(path)
        return [time.perf_counter() - began]


def compile_server() -> None:
    """As installing does."""
    compileall.compile_dir(Path(fgd_lsp.__file__).parent, quiet=1)


def measure_launch(corpus: Path, rounds: int) -> Row:
    compile_server()
    empty = partial(launch, (sys.executable, "-c", _EMPTY_SERVER), None)
    ours, peer = interleaved(partial(launch, SERVER, corpus / GAME), empty, rounds)
    label = "Launch to first diagnostics in `tf.fgd`, against an empty pygls server"
    return Row(label, statistics.median(ours), statistics.median(peer), 1.5)


def measure_memory(corpus: Path, edits: int = EDITS) -> Iterator[Row]:
    with Session(SERVER) as session:
        time.sleep(2 * SETTLING_SECONDS)
        idle = session.resident_bytes()
        session.open(corpus / BASE)
        time.sleep(SETTLING_SECONDS)
        grown = session.resident_bytes() - idle
        yield Row(
            "Memory above an idle server, against the text", grown, len(session.text), 30, "B"
        )
        places = cycle(places_of(session.text, HELP_TEXT, 500))
        sizes = []
        for count in edits // 10, edits:
            for index in range(count // 2):
                session.type_and_undo(next(places), '"x'[index % 2])
            sizes.append(session.resident_bytes())
        yield Row(f"Memory after {edits:,} more edits, against before", *sizes[::-1], 1.05, "B")


def interleaved(
    ours: Callable[[], list[float]], peer: Callable[[], list[float]], rounds: int
) -> tuple[list[float], list[float]]:
    pairs = [(ours(), peer()) for _ in range(rounds)]
    return [x for first, _ in pairs for x in first], [x for _, second in pairs for x in second]


def typist(session: Session, places: list[int], character: str) -> Callable[[], list[float]]:
    coming = cycle(places)
    return lambda: [
        session.type_and_undo(next(coming), character)[0] for _ in range(_SAMPLES_PER_ROUND)
    ]


def ask(session: Session, name: str, places: list[Iterator[int]]) -> list[float]:
    method = f"textDocument/{name}"
    return [session.ask(method, next(x)) for _ in range(_SAMPLES_PER_ROUND) for x in places]


def places_of(text: str, pattern: str, count: int) -> list[int]:
    """Where the pattern's group matches outside comments, spread evenly over the text."""
    found = [
        match.start(1)
        for match in re.finditer(pattern, text)
        if "//" not in text[text.rfind("\n", 0, match.start(1)) + 1 : match.start(1)]
    ]
    return found[:: max(len(found) // count, 1)][:count]


def _enlarged(text: str) -> str:
    """Copies of the classes under other names, so that none is a duplicate."""
    classes = [x for x in Document(text).declarations if isinstance(x, ClassDeclaration)]
    copies = [text]
    for number in range(1, SCALE):
        for node in classes:
            ends = sorted([*(base.span[1] for base in node.bases), node.name_span[1]])
            cuts = zip([0, *ends], [*ends, len(node.text)], strict=True)
            copies.append(f"_{number}".join(node.text[start:end] for start, end in cuts))
    return "".join(copies)
