"""The one way from a file's text into HTML, and where the view's links lead."""

import html
import pkgutil
import re
from functools import cache
from typing import Protocol

from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.syntax.decoding import printable

# Control characters, and those that would reorder the page's own words around them.
_ACTIVE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class Links(Protocol):
    """Each method returns attributes with a space before them, or nothing if there is no link."""

    def to_place(self, place: Place) -> str: ...

    def to_class(self, symbol: ClassSymbol) -> str: ...


def escape(text: str) -> str:
    """Safe in an element and in a quoted attribute."""
    return html.escape(_ACTIVE.sub("\ufffd", printable(text)))


def element(tag: str, style: str, text: str) -> str:
    """Nothing, if there is no text."""
    return f'<{tag} class="{style}">{escape(text.strip())}</{tag}>' if text.strip() else ""


def class_link(links: Links, symbol: ClassSymbol) -> str:
    attributes = links.to_class(symbol)
    return f"<a{attributes}>{escape(symbol.name)}</a>" if attributes else escape(symbol.name)


def shortened(text: str, length: int) -> str:
    """On one line, and cut between words."""
    text = " ".join(text[: length * 20].split())
    return text if len(text) <= length else text[: length - 1].rsplit(" ", 1)[0] + "…"


@cache
def asset(package: str, name: str) -> str:
    """A style sheet or a script that ships with us."""
    data = pkgutil.get_data(f"fgd_lsp.ide.{package}", name)
    assert data is not None
    return data.decode().replace("\r\n", "\n")
