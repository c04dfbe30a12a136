"""The editors' names as people spell them."""

import re

from fgd_lsp.language.editors import EDITORS

_VERSION = "( v?[0-9][0-9.]*)?"
_MINOR = "([.][0-9x]+)*"
# A space stands for any separator, or none. The schema of `fgd-lsp.toml` repeats these patterns.
_SPELLINGS = {
    "worldcraft": f"world craft{_VERSION}|(valve )?hammer (editor )?v?3{_MINOR}|vhe",
    "jack": f"(j a c k |jack hammer){_VERSION}",
    "trenchbroom": f"(trench broom|tb){_VERSION}",
    "hammer": f"hammer( v?4{_MINOR}| (source )?(sdk )?2013 )?",
    "hammer-csgo": "(hammer )?cs:? go ",
    "hammer++": "(hammer|h) ([+][+]|plus plus|pp)",
    "strata": "strata( source)?( hammer)?",
    "source2": f"(hammer )?source 2 (hammer)?|hammer v?5{_MINOR}",
    "srctools": "src tools",
}
PATTERNS = {name: x.replace(" ", "[ ._()-]*") for name, x in _SPELLINGS.items()}


def editor_named(spelling: str) -> str | None:
    """A key of `EDITORS`."""
    folded = spelling.strip().lower()
    if folded in EDITORS:
        return folded
    return next((name for name, x in PATTERNS.items() if re.fullmatch(x, folded)), None)
