from collections.abc import Iterator

from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule

_LIMIT = 1022
_KEY_LIMIT = 30


@rule("map-long-value", WARNING, MAP_ENTITIES)
def long_value(batch: Batch) -> Iterator[Finding]:
    """A key or a value is longer than the tools can read.

    Hammer, VBSP and TrenchBroom take 1,023 bytes, and the tools that read a compiled map one fewer.
    Past 1,023 in a VMF this is an error, unless Strata is the only target editor. Valve's VVIS and
    VRAD also stop at a key of more than 30 bytes, which is reported unless the FGD declares the
    key.
    """
    level = batch.level
    for entity in batch.entities if level.editors != ("strata",) else ():
        for pair in (*entity.pairs, *entity.outputs):
            if len(pair.value) > _LIMIT or len(pair.key) > _LIMIT:
                start, end = max(pair.key_span, pair.value_span, key=lambda x: x[1] - x[0])
                is_fatal = level.is_vmf and end - start > _LIMIT + 1
                message = f"this text has {end - start:,} characters; the tools take {_LIMIT:,}"
                yield Finding((start, end), message, severity=ERROR if is_fatal else WARNING)
    for _, owner, pair in batch.strays if level.is_vmf and level.editors != ("strata",) else ():
        if _KEY_LIMIT < len(pair.key) <= _LIMIT and owner.is_complete:
            message = f"this key has {len(pair.key)} characters; Valve's tools take {_KEY_LIMIT}"
            yield Finding(pair.key_span, message)
