"""Which classes the reference has, in which groups, and under which file names."""

import re
from collections import Counter
from collections.abc import Iterable

from fgd_lsp.language.directives import BASE
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol

OTHER_ENTITIES, BASE_CLASSES, OTHER_CLASSES = "Other entities", "Base classes", "Other classes"
_CLOSING_GROUPS = (OTHER_ENTITIES, BASE_CLASSES, OTHER_CLASSES)
_UNSAFE = re.compile(r"[^a-z0-9_]+")
# Windows takes these for devices, whatever the extension.
_DEVICE = re.compile(r"con|prn|aux|nul|(?:com|lpt)[0-9]")
_MAX_STEM = 64


def with_bases(scope: Scope, classes: list[ClassSymbol]) -> list[ClassSymbol]:
    """Adds the bases that other files lend, so that links to them lead somewhere."""
    reached = set(classes)
    pending = list(reached)
    while pending:
        fresh = set(pending.pop().parents) - reached
        reached |= fresh
        pending += fresh
    lent = {symbol.original for symbol in reached} - {symbol.original for symbol in classes}
    return classes + [symbol for symbol in scope.classes if symbol.original in lent]


def grouped(classes: list[ClassSymbol]) -> dict[str, list[ClassSymbol]]:
    """Entities by the text before the first `_`, as the editors list them. All is sorted."""
    prefixes = Counter(_prefix(symbol) for symbol in classes if symbol.is_placeable)
    groups: dict[str, list[ClassSymbol]] = {}
    for symbol in sorted(classes, key=lambda symbol: (symbol.name.lower(), symbol.name)):
        prefix = _prefix(symbol)
        if symbol.is_placeable:
            title = prefix if prefix and prefixes[prefix] > 1 else OTHER_ENTITIES
        else:
            title = BASE_CLASSES if symbol.role == BASE else OTHER_CLASSES
        groups.setdefault(title, []).append(symbol)
    titles = [*sorted(groups.keys() - _CLOSING_GROUPS), *_CLOSING_GROUPS]
    return {title: groups[title] for title in titles if title in groups}


def file_names(names: Iterable[str]) -> list[str]:
    """Distinct on every file system, and never a path. Of two alike, the first keeps its name."""
    counts: Counter[str] = Counter()
    found = []
    for name in names:
        stem = _UNSAFE.sub("_", name.lower())[:_MAX_STEM] or "_"
        stem += "_" * bool(_DEVICE.fullmatch(stem))
        counts[stem] += 1
        # No stem holds a hyphen, so a numbered name is never another class's own.
        found.append(f"{stem}-{counts[stem]}.html" if counts[stem] > 1 else f"{stem}.html")
    return found


def _prefix(symbol: ClassSymbol) -> str:
    return symbol.name.lower().partition("_")[0]
