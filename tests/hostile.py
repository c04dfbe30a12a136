"""Inputs far beyond real use. The tests check the answers, and the benchmark the times."""

import os
import random
import subprocess
import sys

from tests.support import ROOT

MEMORY_CAP = 1 << 30


def _chain(order=1):
    rows = [f"@BaseClass base(B{n}) = B{n + 1} [ k{n}(string) ]\n" for n in range(5000)]
    return "".join(["@BaseClass = B0 []\n", *rows, "@PointClass base(B5000) = end []\n"][::order])


def _diamonds():
    flags = 'spawnflags(flags) = [ {} : "F" : 0 ]'
    rows = (
        f"@BaseClass base(D{n}) = L{n} [ k{n}(string) {flags.format(1 << n % 20)} ]\n"
        f"@BaseClass base(D{n}) = R{n} [ k{n}(string) ]\n"
        f"@BaseClass base(L{n}, R{n}) = D{n + 1} []\n"
        for n in range(60)
    )
    return f"@BaseClass = D0 []\n{''.join(rows)}@PointClass base(D60) = end []\n"


def _text(make):
    return lambda folder: (folder / "main.fgd").write_text(make(), encoding="utf-8")


def _including(make_target):
    def write(folder):
        make_target(folder / "target.fgd")
        (folder / "main.fgd").write_text('@include "target.fgd"\n')

    return write


def _looping_folder(folder):
    (folder / "loop").symlink_to(".")
    (folder / "main.fgd").write_text('@include "loop/main.fgd"\n@include "loop/loop/main.fgd"\n')


def _deep_includes(folder):
    for number in range(200):
        name = f"{number}.fgd" if number else "main.fgd"
        (folder / name).write_text(f'@include "{number + 1}.fgd"\n' * 2)


def _too_large(path):
    with path.open("wb") as file:
        file.truncate(17 << 20)


# For each: what writes main.fgd into a folder, and a rule that must then report an error.
INPUTS = {
    "5,000 bases in a chain": (_text(_chain), None),
    "the same, last first": (_text(lambda: _chain(-1)), None),
    "5,000 bases in a cycle": (
        _text(lambda: _chain().replace("= B0", "base(B5000) = B0")),
        "base-cycle",
    ),
    "60 stacked diamonds": (_text(_diamonds), None),
    "5,000 unknown bases": (_text(lambda: _chain().replace("base(B", "base(X")), "unknown-base"),
    "50,000 open parentheses": (_text(lambda: "@PointClass model" + "(" * 50_000), "syntax-error"),
    "50,000 open braces": (_text(lambda: "@PointClass metadata " + "{a=" * 50_000), "syntax-error"),
    "50,000 open brackets": (_text(lambda: "@PointClass = a " + "[" * 50_000), "syntax-error"),
    "a 2 MB unclosed string": (_text(lambda: '@PointClass = a : "' + "x " * 10**6), "syntax-error"),
    "the same, over many lines": (
        _text(lambda: '@PointClass = a [ b(string) : "' + "some text\n" * 200_000),
        "syntax-error",
    ),
    "300,000 `@`": (_text(lambda: "@" * 300_000), "syntax-error"),
    "100,000 `@a`": (_text(lambda: "@a " * 100_000), "syntax-error"),
    "100,000 lines of `@PointClass`": (_text(lambda: "@PointClass\n" * 100_000), "syntax-error"),
    "50,000 unfinished keys": (
        _text(lambda: "@PointClass = a [" + "b(\n" * 50_000),
        "syntax-error",
    ),
    "100,000 bare words": (_text(lambda: "@PointClass " + "word " * 100_000), "syntax-error"),
    "100,000 escaped quotes": (_text(lambda: '\\"\n' * 100_000), "syntax-error"),
    "10,000 classes on one line": (
        _text(lambda: "".join(f'@PointClass = c{n} : "\\a" [] ' for n in range(10_000))),
        None,
    ),
    "20,000 equal keys on one line": (
        _text(lambda: "@PointClass = a [" + ' b(integer) : "B" : "1"' * 20_000 + "]"),
        None,
    ),
    "1 MB of random bytes": (
        lambda folder: (folder / "main.fgd").write_bytes(random.Random(1).randbytes(1 << 20)),
        "syntax-error",
    ),
    "include of a device": (_including(lambda x: x.symlink_to("/dev/zero")), "missing-include"),
    "include of a pipe": (_including(lambda x: os.mkfifo(x)), "missing-include"),
    "include of a folder": (_including(os.mkdir), "missing-include"),
    "include of a link to itself": (_including(lambda x: x.symlink_to(x)), "missing-include"),
    "include of a 17 MB file": (_including(_too_large), "missing-include"),
    "includes through a looping folder": (_looping_folder, "include-cycle"),
    "includes 200 deep": (_deep_includes, "missing-include"),
}


def _cap_memory():
    import resource  # Windows has none.

    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def check_under_cap(folder):
    """The time limit only turns a hang into a failure. Only Linux can cap the memory."""
    return subprocess.run(
        [sys.executable, "-m", "fgd_lsp", "check", "--format=json", str(folder / "main.fgd")],
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=300,
        preexec_fn=_cap_memory if sys.platform == "linux" else None,
    )
