"""Tells which kind of map a text is, and reads it."""

import re

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.maps.document import MapDocument
from fgd_lsp.maps.quake.reader import TRIVIA, read_quake_map
from fgd_lsp.maps.vmf.reader import read_vmf

_SAMPLE_CHARACTERS = 65_536
# Doom 3 and Call of Duty kept the suffix, but their entities are not described by an FGD.
_LATER_GAME = re.compile(rf"{TRIVIA}(?:Version|iwmap)[ \t]+[0-9]")
_EMPTY = re.compile(r"(?>(?:\s+|//[^\r\n]*)*)")
_OPENS_WITH_BRACE = re.compile(rf"{TRIVIA}\{{")
_SIGN_OF_QUAKE = re.compile(
    r'(?:\A|[\r\n{])[ \t]*(?:["\u201c]classname["\u201d][^\S\r\n]*["\u201c]|// (?:Game: |entity 0))'
    r"|\{\s*\((?:\s*[-.0-9]+){3}\s*\)\s*\("
)


def is_of_later_game(text: str) -> bool:
    return _LATER_GAME.match(text[:_SAMPLE_CHARACTERS]) is not None


def is_quake_map(text: str) -> bool:
    """Linkers, JavaScript bundlers and map servers also write files named `.map`."""
    if _EMPTY.fullmatch(text):
        return True
    return not is_of_later_game(text) and bool(_SIGN_OF_QUAKE.search(text[:_SAMPLE_CHARACTERS]))


def read_map(name: str, text: str) -> Sliced[MapDocument | None]:
    """Read the text of the file with this name, or return None if it is someone else's."""
    # A buffer that was never saved has no suffix to go by.
    is_unnamed_quake = not name.lower().endswith(".vmf") and _OPENS_WITH_BRACE.match(text)
    if not name.lower().endswith(".map") and not is_unnamed_quake:
        return (yield from read_vmf(text))
    if is_quake_map(text):
        return (yield from read_quake_map(text))
    return None
