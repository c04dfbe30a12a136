"""The files of the reference: a front page, a page for each class, and what they share."""

import json
from collections.abc import Iterator
from functools import cached_property

from fgd_lsp.files.limits import MAX_REFERENCE_ROWS
from fgd_lsp.ide.entity_site.catalogue import file_names, grouped, with_bases
from fgd_lsp.ide.entity_view.markup import asset, class_link, element, escape, shortened
from fgd_lsp.ide.entity_view.view import EntityView, rows_of, view_style
from fgd_lsp.model.inheritance import Resolved, description_of
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.syntax.decoding import printable

FRONT_PAGE, CLASS_FOLDER = "index.html", "classes"
_STYLE, _SCRIPT, _INDEX = "reference.css", "reference.js", "search-index.js"
# Repeating what is inherited on every page of a longer chain would grow with its square.
_DEEPEST_FULL_BASE = 64
_POLICY = "default-src 'none'; script-src 'self' file:; style-src 'self' file:"


class TooLargeError(Exception):
    pass


class Site:
    def __init__(self, scope: Scope, classes: list[ClassSymbol], title: str) -> None:
        self._scope = scope
        self._title = title
        self._groups = grouped(with_bases(scope, classes))
        # Entities come first, so `light` keeps its plain file name beside a base class `Light`.
        self.classes = [symbol for group in self._groups.values() for symbol in group]
        names = file_names(symbol.name for symbol in self.classes)
        self._pages = {x.original: name for x, name in zip(self.classes, names, strict=True)}
        self._rows = dict(self._resolve_rows())

    @property
    def paths(self) -> list[str]:
        """Of all that `files` yields, relative to the site's folder."""
        pages = [f"{CLASS_FOLDER}/{name}" for name in self._pages.values()]
        return [*pages, _STYLE, _SCRIPT, _INDEX, FRONT_PAGE]

    def files(self) -> Iterator[tuple[str, str]]:
        """Paths and texts. The front page comes last, when all that it links to is there."""
        view = EntityView(self._scope, self)
        for symbol in self.classes:
            yield f"{CLASS_FOLDER}/{self._pages[symbol.original]}", self._class_page(view, symbol)
        yield _STYLE, f"{view_style()}\n{asset('entity_site', _STYLE)}"
        yield _SCRIPT, asset("entity_site", _SCRIPT)
        yield _INDEX, self._search_index()
        yield FRONT_PAGE, self._front_page()

    def to_place(self, place: Place) -> str:
        return ""

    def to_class(self, symbol: ClassSymbol) -> str:
        page = self._pages.get(symbol.original)
        return f' href="{page}"' if page else ""

    def _resolve_rows(self) -> Iterator[tuple[ClassSymbol, list[Resolved]]]:
        count = 0
        # Bases first, and each class once: the model does not keep every table of a long chain.
        for symbol in sorted(self.classes, key=lambda symbol: symbol.depth):
            own = self._scope.members(symbol).own
            rows = [*own.values()] if self._is_abridged(symbol) else rows_of(self._scope, symbol)
            count += sum(1 + len(row.items) for row in rows)
            if count > MAX_REFERENCE_ROWS:
                limit = f"{MAX_REFERENCE_ROWS:,} rows and choices"
                raise TooLargeError(f"the reference would pass the limit of {limit}")
            yield symbol, rows

    def _is_abridged(self, symbol: ClassSymbol) -> bool:
        return symbol.depth > _DEEPEST_FULL_BASE and symbol.original in self._users

    @cached_property
    def _users(self) -> dict[ClassSymbol, list[ClassSymbol]]:
        return {
            base: sorted(users, key=lambda user: user.name.lower())
            for base, children in self._scope.children.items()
            if (users := dict.fromkeys(x.original for x in children if x.original in self._pages))
        }

    def _class_page(self, view: EntityView, symbol: ClassSymbol) -> str:
        notice = "The rows that it inherits are on the pages of its bases."
        body = view.render(symbol, self._rows[symbol], notice if self._is_abridged(symbol) else "")
        if users := self._users.get(symbol.original):
            listed = "".join(f"<li>{class_link(self, user)}</li>" for user in users)
            body += (
                f'\n<section class="users"><h2>Base of <span>{len(users)}</span></h2>'
                f"<ul>{listed}</ul></section>"
            )
        place = symbol.original.place
        source = f"Declared in {place.file.name}"
        return self._page(f"{symbol.name} · {self._title}", body, source, "../")

    def _front_page(self) -> str:
        entities = sum(symbol.is_placeable for symbol in self.classes)
        parts = [
            f'<div class="front"><h1>{escape(self._title)}</h1>'
            f"<p>{entities} {'entity' if entities == 1 else 'entities'}</p>"
        ]
        for title, group in self._groups.items():
            parts.append(f"<section><h2>{escape(title)} <span>{len(group)}</span></h2><dl>")
            parts += (
                f'<div><dt><a href="{CLASS_FOLDER}/{self._pages[symbol.original]}">'
                f"{escape(symbol.name)}</a></dt>"
                f"<dd>{escape(shortened(self._description(symbol), 160))}</dd></div>"
                for symbol in group
            )
            parts.append("</dl></section>")
        source = f"Inheritance as in {self._scope.editors[0].title}"
        return self._page(f"{self._title} · Entity reference", "\n".join(parts) + "</div>", source)

    def _description(self, symbol: ClassSymbol) -> str:
        return description_of(symbol, self._scope.inheritance)

    def _search_index(self) -> str:
        """A script rather than JSON, because a page that is opened from disk may not fetch."""
        members: dict[tuple[str, str], int] = {}
        numbers: dict[Resolved, int] = {}

        def number_of(row: Resolved) -> int:
            if row not in numbers:
                label = row.label(self._scope.inheritance)
                words = [label, *(x.node.label for x in row.items if row.node.type == "flags")]
                member = printable(row.node.name), printable(", ".join(filter(None, words)))
                numbers[row] = members.setdefault(member, len(members))
            return numbers[row]

        def entry(symbol: ClassSymbol) -> dict[str, object]:
            return {
                "name": printable(symbol.name),
                "page": self._pages[symbol.original],
                "about": printable(shortened(self._description(symbol), 1000)),
                "isEntity": symbol.is_placeable,
                "members": [number_of(row) for row in self._rows[symbol]],
            }

        groups = [[printable(title), [*map(entry, x)]] for title, x in self._groups.items()]
        index = json.dumps({"groups": groups, "members": list(members)}, separators=(",", ":"))
        return f"window.fgdIndex = {index};\n"

    def _page(self, title: str, body: str, source: str, root: str = "") -> str:
        return f"""<!DOCTYPE html>
<html lang="en" data-classes="{"" if root else CLASS_FOLDER + "/"}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(title)}</title>
<link rel="stylesheet" href="{root}{_STYLE}">
<script src="{root}{_SCRIPT}"></script>
<script src="{root}{_INDEX}" defer></script>
</head>
<body>
<nav aria-label="Classes">
<div class="bar"><a href="{root}{FRONT_PAGE}">{escape(self._title)}</a>
<button id="theme" type="button" title="Switch between light and dark" hidden></button></div>
<input id="search" type="search" placeholder="Search (press /)" aria-label="Search" \
autocomplete="off" spellcheck="false" hidden>
<div id="list"></div>
</nav>
<main>
{body}
{element("footer", "source", source)}
</main>
</body>
</html>
"""
