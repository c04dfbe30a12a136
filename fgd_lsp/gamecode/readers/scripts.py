"""Scripts define entities too. Any name in them may be one, and that is all that is read."""

import re

from fgd_lsp.files import paths
from fgd_lsp.gamecode.facts import Facts

_STRING = re.compile(r"""["']([\w.]+)["']""")
_DEFINITION = re.compile(r"entityDef\s+(\w+)")
# Garry's Mod names an entity after its file or folder.
_LUA_ENTITY = re.compile(r"/(?:entities|weapons)/(\w+)(?:/\w+)?\.lua\Z")


def read(text: str, facts: Facts) -> None:
    names = _DEFINITION.findall(text) + _LUA_ENTITY.findall(facts.path)
    # Most `.def` files are an editor's definitions, which prove nothing.
    if names or paths.suffix_of(facts.path) != ".def":
        facts.strings = {f'"{name}"' for name in names + _STRING.findall(text)}
