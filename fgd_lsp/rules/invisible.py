"""Names a character that cannot be seen, where it is the likely cause of a finding."""

import re

from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.syntax.wording import character_name, is_invisible, whole_lines

# Strings and comments, which may hold anything, or else one unusual character. The spaces that
# `stray-character` reports are left out.
_UNUSUAL = re.compile(r'"[^"]*"|//.*|([^\t-\r\x1a -~\xa0])')
_FURTHEST_LOOK = 200


def with_invisible_named(finding: Finding, text: str) -> Finding:
    """Its spans count from the start of `text`."""
    if "(U+" in finding.message:
        return finding
    position = finding.span[0]
    start, end = whole_lines(text, position, position)
    if end - start > 2 * _FURTHEST_LOOK:
        start, end = position, min(end, position + _FURTHEST_LOOK)
    for match in _UNUSUAL.finditer(text, start, end):
        is_leading_mark = match.span() == (0, 1) and match[1] == "\ufeff"
        if match[1] and is_invisible(match[1]) and not is_leading_mark:
            name = character_name(match[1])
            note = f"this line holds an invisible {name}"
            return finding._replace(
                message=f"{note}: {finding.message}",
                fixes=replace(f"Remove the {name}", match.span(), ""),
            )
    return finding
