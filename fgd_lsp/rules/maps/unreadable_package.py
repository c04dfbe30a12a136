from collections.abc import Iterator

from fgd_lsp.maps.assets import assets_of_level
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.assets import package_findings
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule


@rule("map-unreadable-package", WARNING, MAP)
def unreadable_package(level: Level) -> Iterator[Finding]:
    """A VPK, PAK or PK3 of the game is damaged, or in a form that fgd-lsp cannot list.

    Any file may be in it, so `map-missing-asset` is silent meanwhile. In Steam, "Verify integrity
    of game files" repairs a package.
    """
    if level.document.entities and (assets := assets_of_level(level)):
        yield from package_findings(assets, level.heading_span)
