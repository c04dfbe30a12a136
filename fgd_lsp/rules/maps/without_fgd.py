from collections.abc import Iterator

from fgd_lsp.maps.definitions import trenchbroom_definition
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import INFO, Finding
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-without-fgd", INFO, MAP)
def without_fgd(level: Level) -> Iterator[Finding]:
    """It is not known which FGD a map was made for, so only its structure is checked.

    `fgd-lsp info MAP` says what was found. Name the FGD with `--fgd`, name an installed game with
    `game`, or list the map under a game in `fgd-lsp.toml`:

    ```toml
    [[games]]
    fgds = ["fgd/mymod.fgd"]
    maps = ["mapsrc"]
    ```

    This is also reported if the FGD includes a file that cannot be read. Whatever might be
    declared there is not called unknown.
    """
    document = level.document
    if not document.entities:
        return
    named, span = trenchbroom_definition(document), level.heading_span
    if links := level.classes.broken_includes:
        link = links[0]
        missing = f"{link.file.name} includes {quoted(link.node.path.text)}, which cannot be read"
        yield Finding(span, f"unknown classes and keys are not reported: {missing}")
    elif level.definitions.scope is None:
        if level.definitions.is_ambiguous:
            reason = "there are several games that it could belong to"
        else:
            reason = "the FGD that it names was not found" if named else "no FGD was found for it"
        how = "name one with `--fgd`, or in `fgd-lsp.toml` set `game` or list it under `[[games]]`"
        yield Finding(span, f"only the structure of this map is checked, as {reason}; {how}")
