"""The top of the view: what the class is, and what it looks like in the editor."""

from collections.abc import Iterator, Sequence

from fgd_lsp.ide.entity_view.markup import Links, class_link, element, escape, shortened
from fgd_lsp.ide.entity_view.pictures import DEFAULT_BOX, box_of, box_picture, color_of, swatch
from fgd_lsp.language.directives import AMENDMENT, BASE, DATA, POINT, SOLID
from fgd_lsp.language.editors import TRENCHBROOM, Editor
from fgd_lsp.model.inheritance import description_of, helper_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.values import unquote

_ROLES = {
    POINT: "Point entity",
    SOLID: "Brush entity",
    BASE: "Base class",
    AMENDMENT: "Addition to a class",
    DATA: "Data",
}
_APPEARANCES = {
    "model": "Model",
    "studio": "Model",
    "studioprop": "Model",
    "iconsprite": "Icon",
    "sprite": "Sprite",
}


def name_of(symbol: ClassSymbol) -> str:
    return symbol.original.name or "(no name)"


def render_heading(symbol: ClassSymbol, editor: Editor, links: Links) -> str:
    box = None if symbol.role == SOLID else box_of(symbol)
    color = color_of(symbol, editor)
    facts = list(_bases(symbol, links))
    if box:
        size = _spaced(box.extent, " \N{MULTIPLICATION SIGN} ")
        corners = f"from {_spaced(box.low)} to {_spaced(box.high)}"
        facts.append(("Size", f"{size} {element('span', 'quiet', corners)}"))
    if color:
        facts.append(("Colour", swatch(color) + _spaced(bytes.fromhex(color[1:]))))
    facts += _appearance(symbol, editor)
    facts += _help_page(symbol)
    listed = "".join(f"<dt>{title}</dt><dd>{fact}</dd>" for title, fact in facts)
    box = box or (DEFAULT_BOX if symbol.role == POINT else None)
    return (
        f"<header>{box_picture(box, color) if box or symbol.role == SOLID else ''}"
        f'<p class="kind">{_ROLES[symbol.role]}</p>'
        f"<h1{links.to_place(symbol.original.place)}>{escape(name_of(symbol))}</h1>"
        f"{element('p', 'description', description_of(symbol, editor.inheritance))}"
        f"{listed and f'<dl>{listed}</dl>'}</header>"
    )


def _spaced(numbers: Sequence[float], separator: str = " ") -> str:
    return separator.join(f"{number + 0:.10g}" for number in numbers)


def _bases(symbol: ClassSymbol, links: Links) -> Iterator[tuple[str, str]]:
    parts = [symbol]
    while parts[-1].amends:
        parts.append(parts[-1].amends)
    names = [
        class_link(links, base) if base else f'<s title="Not found">{escape(written.text)}</s>'
        for part in reversed(parts)
        for written, base in zip(part.node.bases, part.bases, strict=True)
    ]
    if names:
        yield "Based on", ", ".join(dict.fromkeys(names))


def _appearance(symbol: ClassSymbol, editor: Editor) -> Iterator[tuple[str, str]]:
    for name, title in _APPEARANCES.items():
        # Only TrenchBroom hands a model down to the classes that are based on this one.
        helper = helper_of(symbol, name) if editor is TRENCHBROOM else symbol.node.helper(name)
        source = shortened(helper.raw_arguments or "", 160) if helper else ""
        if source:
            path = unquote(source) if source.count('"') == 2 and source[-1] == '"' else source
            yield title, element("code", "source", path)


def _help_page(symbol: ClassSymbol) -> Iterator[tuple[str, str]]:
    address = unquote(symbol.original.node.source_of("Url") or "").strip()
    # Any other scheme, `javascript:` above all, stays text.
    if address.lower().startswith(("http://", "https://")):
        yield "Help", f'<a href="{escape(address)}" rel="noreferrer">{escape(address)}</a>'
    elif address:
        yield "Help", escape(address)
