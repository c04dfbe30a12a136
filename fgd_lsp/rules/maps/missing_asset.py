from collections.abc import Iterator

from fgd_lsp.maps.assets import assets_of_level, is_decompiled, uses_in
from fgd_lsp.rules.assets import missing_finding
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule


@rule("map-missing-asset", WARNING, MAP_ENTITIES)
def missing_asset(batch: Batch) -> Iterator[Finding]:
    """An entity's key names a model, sprite, material or sound that the game does not have.

    Correct the path, or add the folder that holds the file to `asset-paths` in `fgd-lsp.toml`.
    Nothing is reported unless the game is known and all of its folders and packages were read. A
    missing default is the FGD's fault, and is reported there.
    """
    level = batch.level
    assets = assets_of_level(level)
    if assets is None or is_decompiled(level.document):
        return
    for entity in batch.entities:
        for pair, use, is_default in uses_in(level, entity):
            if not is_default and (missing := assets.missing(use)):
                yield missing_finding(assets, missing, pair.value_span)
