"""One FGD to be made from another: an entry of `[[exports]]`, or a command that says the same."""

from typing import NamedTuple


class Export(NamedTuple):
    """Paths are absolute, and editors are keys of `EDITORS`."""

    source: str  # A file, or a folder that forms one namespace.
    editor: str
    output: str | None = None
    source_editor: str | None = None  # In place of the configured or detected one.
    tags: tuple[str, ...] = ()
    flatten: bool = False
