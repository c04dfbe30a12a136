"""The text of grammar.peg, which can be had without loading parsimonious."""

import os
import zlib
from functools import cache

_FOLDER = os.path.dirname(__file__)


@cache
def grammar_text() -> str:
    # The wheel holds the grammar in this package; a checkout holds it at the top.
    path = os.path.join(_FOLDER, "grammar.peg")
    if not os.path.exists(path):
        path = os.path.join(_FOLDER, os.pardir, os.pardir, "grammar.peg")
    with open(path, encoding="utf-8") as file:
        return file.read()


def grammar_checksum() -> str:
    return f"# Generated from grammar.peg, checksum {zlib.crc32(grammar_text().encode()):08x}"
