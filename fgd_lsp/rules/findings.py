"""What a rule yields, and the diagnostic that it becomes."""

from typing import NamedTuple

from fgd_lsp.language.effects import Support
from fgd_lsp.model.symbols import Place
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import visible

ERROR, WARNING, INFO, HINT, OFF = "error", "warning", "info", "hint", "off"


class Fix(NamedTuple):
    title: str
    edits: tuple[Edit, ...]  # In the diagnostic's own file. They do not overlap.
    is_safe: bool = False  # It cannot change what the file means, so `--fix` applies it.
    saves_as_utf8: bool = False  # It changes no text, but how the file is saved: with no mark.


class Finding(NamedTuple):
    """Its spans, and those of its fixes, are relative to what the rule was given."""

    span: Span
    message: str
    support: Support | None = None  # If given, the editors decide whether and how it is reported.
    fixes: tuple[Fix, ...] = ()
    related: tuple[tuple[Place, str], ...] = ()
    severity: str | None = (
        None  # In place of the rule's; with `support`, the most without a target.
    )


class Related(NamedTuple):
    path: str
    span: Span
    message: str


class Diagnostic(NamedTuple):
    path: str
    span: Span  # Offsets in the file.
    severity: str
    code: str
    message: str  # Plain text, complete without `related`. Source text is in backticks.
    fixes: tuple[Fix, ...] = ()
    related: tuple[Related, ...] = ()
    is_faded: bool = False


def replace(title: str, span: Span, text: str, is_safe: bool = False) -> tuple[Fix, ...]:
    """A finding's one fix, where that is one edit."""
    return (Fix(title, (Edit(span, text),), is_safe),)


def rename_to(guess: str | None, span: Span, is_safe: bool = False) -> tuple[Fix, ...]:
    return replace(f"Change to `{visible(guess)}`", span, guess, is_safe) if guess else ()


def did_you_mean(guess: str | None) -> str:
    return f"; did you mean `{visible(guess)}`?" if guess else ""
