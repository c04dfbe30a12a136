from collections.abc import Iterator

from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.misspelt_key import meant_key
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-undeclared-key", HINT, MAP_ENTITIES)
def undeclared_key(batch: Batch) -> Iterator[Finding]:
    """An entity has a key that its class does not declare.

    This is often harmless: games read keys that their FGD leaves out, and editors keep the keys of
    an entity's former class. The keys of editors and compilers are never reported, nor is one
    such as `#health`, which a spawner passes on.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "flavour" "mint" }
    ```
    """
    for stray in batch.strays:
        is_known = stray.owner.is_complete
        if is_known and not stray.pair.key.startswith("_") and not meant_key(batch, stray):
            message = f"`{stray.owner.name}` has no key {quoted(stray.pair.key)}"
            yield Finding(stray.pair.key_span, message)
