"""Colour, and keeping a file's text from acting on the terminal."""

import io
import os
import re
import sys

from fgd_lsp.syntax.decoding import printable

# Control characters, and those that reorder or break a line.
_ACTIVE = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def harmless(text: str) -> str:
    """One character stands for one, so that columns stay true."""
    return _ACTIVE.sub("\ufffd", printable(text))


def wants_color() -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    if os.environ.get("FORCE_COLOR"):
        _enable_escapes()
        return True
    if not sys.stdout.isatty() or os.environ.get("TERM") == "dumb":
        return False
    return _enable_escapes()


def _enable_escapes() -> bool:
    """The classic Windows console shows colour codes as text until it is told otherwise."""
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.windll.kernel32
        console, mode = kernel.GetStdHandle(-11), ctypes.c_ulong()
        has_mode = kernel.GetConsoleMode(console, ctypes.byref(mode))
        return bool(has_mode and kernel.SetConsoleMode(console, mode.value | 4))
    return True


def use_utf8() -> None:
    """For output that is saved or read by a program. A Windows pipe has a legacy code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)


def counted(count: int, noun: str) -> str:
    plural = noun + ("es" if noun.endswith(("x", "s")) else "s")
    return f"{count} {noun if count == 1 else plural}"
