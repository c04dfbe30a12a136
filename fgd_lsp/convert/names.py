"""Which names the target can read."""

import re

from fgd_lsp.convert.characters import can_encode
from fgd_lsp.convert.draft import Route
from fgd_lsp.language import constructs
from fgd_lsp.syntax.values import as_number

_NEEDS_QUOTES = re.compile(r'[\x00-\x20\xa0"()\[\]{}:;,=?]|\A[+@/]|//|\A\Z')


def is_readable(route: Route, name: str, limit: int = constructs.MAX_NAME) -> bool:
    """Without quotes, unless the target takes them."""
    if name.isascii() and name.isidentifier():
        found = []
    elif _NEEDS_QUOTES.search(name) or (as_number(name) is not None and not name.isdigit()):
        found = [constructs.QUOTED_NAME]
    elif re.search("[#'+]", name):
        found = [constructs.HOSTILE_NAME]
    else:
        found = [constructs.PUNCTUATED_NAME]
    if len(name) > limit:
        found.append(constructs.NAME_TOO_LONG)
    return can_encode(route, name) and not any(route.refuses(x.support) for x in found)


def is_class_name(route: Route, name: str) -> bool:
    is_number = as_number(name) is not None
    if is_number and route.refuses(constructs.NUMERIC_CLASS_NAME.support):
        return False
    return is_readable(route, name)


def as_written(name: str) -> str:
    return f'"{name}"' if _NEEDS_QUOTES.search(name) else name


class NameSupply:
    """Names for base classes, which no mapper sees: plain, short, and unlike any other."""

    def __init__(self, taken: set[str]) -> None:
        self._taken = {name.lower() for name in taken}

    def like(self, wanted: str) -> str:
        stem = re.sub(r"[^A-Za-z0-9_]|\A(?=[0-9])", "_", wanted)[: constructs.MAX_NAME - 8]
        name, count = stem, 1
        while name.lower() in self._taken:
            count += 1
            name = f"{stem}_{count}"
        self._taken.add(name.lower())
        return name
