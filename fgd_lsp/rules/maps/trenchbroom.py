"""How much TrenchBroom's opinion of a map counts."""

from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, HINT, WARNING


def is_named(level: Level) -> bool:
    return not level.is_vmf and "trenchbroom" in level.editors


def is_editor(level: Level) -> bool:
    """With no editor named, the header that it writes is enough."""
    return is_named(level) or (not level.editors and bool(level.document.format_name))


def issue_severity(level: Level) -> str | None:
    """For what its issue browser lists but does little harm. None in other editors' maps."""
    return WARNING if is_named(level) else HINT if is_editor(level) else None


def load_severity(level: Level) -> str:
    """For what it leaves out of a map that it loads, with an error in its log."""
    return ERROR if is_named(level) else WARNING
