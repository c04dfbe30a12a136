"""The report for people: each finding with its source line and a caret."""

from collections import Counter
from unicodedata import combining, east_asian_width

from fgd_lsp.cli.inputs import shown
from fgd_lsp.cli.report import Report
from fgd_lsp.cli.terminal import counted, harmless, wants_color
from fgd_lsp.files.source import FGD, MAP, kind_of
from fgd_lsp.language.editors import join_words
from fgd_lsp.rules.findings import ERROR, HINT, INFO, WARNING, Diagnostic

_COLORS = {ERROR: "1;31", WARNING: "1;33", INFO: "1;36", HINT: "1;36", "bold": "1", "frame": "1;34"}
_WIDEST = 110
_SHOWN_REPEATS = 3


class _Painter:
    def __init__(self) -> None:
        self._is_on = wants_color()

    def __call__(self, style: str, text: str) -> str:
        return f"\x1b[{_COLORS[style]}m{text}\x1b[0m" if self._is_on else text


def render_text(report: Report, shows_all: bool) -> str:
    return render_findings(report, shows_all) + summary(report)


def render_findings(report: Report, shows_all: bool) -> str:
    paint = _Painter()
    repeats: dict[tuple[str, ...], list[Diagnostic]] = {}
    for diagnostic in report.diagnostics:
        repeats.setdefault(_slip_of(diagnostic), []).append(diagnostic)
    blocks = []
    seen: Counter[tuple[str, ...]] = Counter()
    for diagnostic in report.diagnostics:
        seen[slip := _slip_of(diagnostic)] += 1
        if shows_all or seen[slip] < _SHOWN_REPEATS:
            blocks.append(_block(report, diagnostic, [], paint))
        elif seen[slip] == _SHOWN_REPEATS:
            blocks.append(_block(report, diagnostic, repeats[slip][_SHOWN_REPEATS:], paint))
    return "".join(blocks)


def _slip_of(diagnostic: Diagnostic) -> tuple[str, ...]:
    """The same for all copies of a slip. A game's FGDs are one work, but each map is its own."""
    work = diagnostic.path if kind_of(diagnostic.path) == MAP else ""
    if diagnostic.code.endswith("-not-in-fgd"):
        # What is lacking has no line of its own, so dozens of these share one.
        return diagnostic.path, diagnostic.code, str(diagnostic.span)
    return work, diagnostic.code, diagnostic.severity, diagnostic.message


def _block(
    report: Report, diagnostic: Diagnostic, unshown: list[Diagnostic], paint: _Painter
) -> str:
    line, column, end_line, end_column = report.locate(diagnostic.path, diagnostic.span)
    source = report.workspace.file(diagnostic.path).lines.line_text(line - 1)
    if kind_of(diagnostic.path) == MAP:
        # Hammer parts the fields of an output with it, which must not look like damage.
        source = source.replace("\x1b", "\N{SYMBOL FOR ESCAPE}")
    end = end_column - 1 if end_line == line else len(source)
    excerpt, indent, length = _excerpt(source, column - 1, end)
    margin = " " * len(str(line))
    bar = paint("frame", f"{margin} |")
    rows = [
        paint(diagnostic.severity, f"{diagnostic.severity}[{diagnostic.code}]")
        + paint("bold", f": {harmless(diagnostic.message)}"),
        f"{paint('frame', f'{margin}-->')} {harmless(shown(diagnostic.path))}:{line}:{column}",
        bar,
        f"{paint('frame', f'{line} |')} {excerpt}".rstrip(),
        f"{bar} {' ' * indent}{paint(diagnostic.severity, '^' * length)}",
    ]
    notes = [
        f"note: {note.message}: {shown(note.path)}:{report.locate(note.path, note.span)[0]}"
        for note in diagnostic.related[:3]
    ]
    notes += [f"fix: {fix.title}" for fix in diagnostic.fixes[:1]]
    if unshown:
        first, *others = dict.fromkeys(x.path for x in unshown)
        files = shown(first) + f" and {counted(len(others), 'other file')}" * bool(others)
        notes.append(f"and {len(unshown)} more like this, in {files}; --show-all lists them")
    rows += [f"{paint('frame', f'{margin} =')} {harmless(note)}" for note in notes]
    return "\n".join(rows) + "\n\n"


def _excerpt(source: str, start: int, end: int) -> tuple[str, int, int]:
    """The part of a line around a span, and the span's place on the screen."""
    first = max(start - _WIDEST // 2, 0) if end > _WIDEST else 0
    last = first + _WIDEST
    before = _shown(("..." if first else "") + source[first:start])
    marked = _shown(source[start : min(end, last)])
    after = _shown(source[min(end, last) : last] + ("..." if len(source) > last else ""))
    return before + marked + after, _width(before), max(_width(marked), 1)


def _shown(text: str) -> str:
    return harmless(text).replace("\t", "    ")


def _width(text: str) -> int:
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def summary(report: Report) -> str:
    paint = _Painter()
    counts = Counter(diagnostic.severity for diagnostic in report.diagnostics)
    nouns = {ERROR: "error", WARNING: "warning", INFO: "note", HINT: "hint"}
    parts = [
        paint(kind, counted(counts[kind], noun)) for kind, noun in nouns.items() if counts[kind]
    ]
    lines = [f"Applied {counted(report.fixed, 'fix')}."] if report.fixed else []
    workspace = report.workspace
    fgds = [workspace.file(path) for path in report.files if kind_of(path) == FGD]
    scopes = map(workspace.scope_of, fgds)
    if detected := dict.fromkeys(x.editors[0].title for x in scopes if x.is_detected):
        lines.append(f"Detected {join_words(list(detected))}; name your editor with --editor.")
    if report.known:
        lines.append(f"The baseline hides {counted(report.known, 'known finding')}.")
    fixable = f" {len(report.fixable)} can be fixed with --fix." if report.fixable else ""
    files = counted(len(report.files), "file")
    lines.append(f"Found {join_words(parts) or 'no problems'} in {files}.{fixable}")
    return "\n".join(lines) + "\n"
