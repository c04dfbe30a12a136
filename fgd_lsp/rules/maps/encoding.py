from collections.abc import Iterator

from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule


@rule("map-encoding", ERROR, MAP)
def encoding(level: Level) -> Iterator[Finding]:
    """A map is saved as UTF-16, or with a byte-order mark.

    The compilers read a map byte by byte and stop at either. Notepad and PowerShell write both.
    Save the file as plain UTF-8 or ANSI. The rest of the map is checked as if it were saved that
    way. With no target editor named, the mark alone is a warning, since some tools skip it.
    """
    encoding = level.file.encoding
    if encoding.is_wide:
        form = f"as {encoding.name[:6].upper()}"
    elif encoding.mark:
        form = "with a byte-order mark (BOM)"
    else:
        return
    message = f"this map is saved {form}, which compilers cannot read; save it as UTF-8 without BOM"
    yield Finding((0, 0), message, severity=None if encoding.is_wide or level.editors else WARNING)
