"""Helpers that are given twice, and which of them an editor keeps."""

from collections.abc import Iterator, Sequence

from fgd_lsp.language.constructs import (
    SECOND_BASE_LIST,
    SECOND_MODEL,
    SECOND_SIZE_OR_COLOR,
    Construct,
)
from fgd_lsp.language.effects import OK, Support
from fgd_lsp.language.helpers import MODEL_HELPERS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.syntax.members import split_tags
from fgd_lsp.syntax.nodes import Argument, Declaration, Helper

# What a helper sets, for those that some editor has room for only once.
_SLOTS = {
    "base": ("bases", SECOND_BASE_LIST),
    "size": ("size", SECOND_SIZE_OR_COLOR),
    "color": ("colour", SECOND_SIZE_OR_COLOR),
    "decal": ("decal", SECOND_MODEL),
    **dict.fromkeys(MODEL_HELPERS, ("model", SECOND_MODEL)),
}


def replacements(node: Declaration) -> Iterator[tuple[Helper, Helper, str, Construct]]:
    """Each helper with the later one that may replace it, what both set, and where it does."""
    latest: dict[object, Helper] = {}
    for helper in node.helpers:
        if helper.name in _SLOTS:
            slot, construct = _SLOTS[helper.name]
            tags = helper.record["Tags"]
            key = (slot, split_tags(tags)) if tags else slot
            if key in latest:
                yield latest[key], helper, slot, construct
            latest[key] = helper


def kept_helpers(audience: Audience, node: Declaration) -> Sequence[Helper]:
    """Less those that every editor of the audience reads only to discard them."""
    discarded = {
        earlier
        for earlier, _, _, construct in replacements(node)
        if all(construct.support[editor.name].level for editor in audience.editors)
    }
    return [x for x in node.helpers if x not in discarded] if discarded else node.helpers


def where_kept(audience: Audience, effects: Support, node: Declaration, base: Argument) -> Support:
    """An editor never looks for the bases of a list that it has discarded."""
    if not any(base in earlier.arguments for earlier, *_ in replacements(node)):
        return effects
    return effects | {
        x.name: OK for x in audience.editors if SECOND_BASE_LIST.support[x.name].level
    }
