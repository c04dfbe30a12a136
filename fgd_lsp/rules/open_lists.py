"""What the wording of a key says about whether its choices are only suggestions."""

import re

from fgd_lsp.model.inheritance import Resolved

# What a key's name or label ends in if any number will do.
_QUANTITY = re.compile(
    r"(?:wait|delay|time|duration|interval|rate|speed|velocity|health|hp|dmg|damage|angle|pitch|yaw"
    r"|volume|dist|distance|range|radius|count|amount|amt|number|limit|size|scale|width|height"
    r"|length|lip|mass|gravity|friction|force|magnitude|strength|brightness|alpha|fov|percent"
    r"|ammo|armor|skin|body|frame|sequence|track|flags)s?[0-9_]*\Z|\((?:in )?(?:sec|units|deg|%)",
    re.IGNORECASE,
)
# The same, if any text will do.
_FREE_TEXT = re.compile(
    r"(?:name|model|sound|noise|music|sprite|texture|material|sky|skybox|map|message|text|title"
    r"|sentence|pattern|anim|animation|sequence|activity|attachment|bone|effect|particle|script"
    r"|file|command|class|spawn|target|entity|item|weapon|concept|font|surface\w*)s?[0-9_]*\Z",
    re.IGNORECASE,
)
_INVITATION = re.compile(
    r"\b(?:(?:any|an?other|other|custom|arbitrary|own) (?:\w+ )?(?:value|number|name|one)s?"
    r"|or (?:type|enter|write|specify|use)|(?:type|enter|write) (?:in|an?|any|your)|smart ?edit"
    r"|presets?|suggest\w*|examples?|e\.g|etc|common values)\b",
    re.IGNORECASE,
)


def invites_others(key: Resolved) -> bool:
    texts = (key.node.label, key.help, *(item.node.label for item in key.items))
    return any(map(_INVITATION.search, texts))


def takes_any_number(key: Resolved) -> bool:
    return _is_called(key, _QUANTITY)


def takes_any_text(key: Resolved) -> bool:
    return _is_called(key, _FREE_TEXT)


def _is_called(key: Resolved, pattern: re.Pattern[str]) -> bool:
    return any(pattern.search(text.strip()) for text in (key.node.name, key.node.label))
