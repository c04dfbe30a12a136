from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding, replace
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-escaped-quote", WARNING, MAP)
def escaped_quote(level: Level) -> Iterator[Finding]:
    r"""A key or a value in a `.map` holds `\"`.

    TrenchBroom and ericw-tools read it, though TrenchBroom lists it as an issue. Older compilers,
    and the Quake and Half-Life engines, end the text at the quote and then cannot load the map. In
    a VMF, `map-syntax-error` reports it.
    """
    for finding in faults_of(level, FaultKind.ESCAPED_QUOTE) if not level.is_vmf else ():
        written = level.file.text[slice(*finding.span)]
        # Pairs of backslashes first, so that the closing quote after one stays.
        plain = "\\\\".join(part.replace('\\"', "'") for part in written.split("\\\\"))
        message = "most compilers and engines end a text at `\\\"`; use `'` instead"
        fixes = replace("Use single quotes", finding.span, plain)
        yield Finding(finding.span, message, fixes=fixes)
