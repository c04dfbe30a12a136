"""The FGD type that a C++, C or QuakeC declaration implies."""

import re
from functools import lru_cache

# By a word in the name of a field type, a function or a class. The first that fits counts.
_TYPES = (
    ("void", "void"),
    ("event", "void"),
    ("bool", "boolean"),
    ("color", "color255"),
    ("modelname", "studio"),
    ("soundname", "sound"),
    ("vec", "vector"),
    ("ehandle", "target_destination"),
    ("interval", "string"),
    ("float", "float"),
    ("time", "float"),
    ("angle", "float"),
    ("int", "integer"),
    ("short", "integer"),
    ("character", "integer"),
    ("tick", "integer"),
)
_CONVERSION = re.compile(r"(?i:ato[fil])\b|StringTo\w+")


@lru_cache(maxsize=256)
def type_named(word: str) -> str:
    """For `FIELD_FLOAT`, `F_INT`, `G_SpawnVector`, `COutputEvent` and their like."""
    return next((type_ for part, type_ in _TYPES if part in word.lower()), "string")


def type_converted(statements: str) -> str:
    """By what the code does to a value first."""
    found = _CONVERSION.search(statements)
    if found is None:
        return "string"
    if found[0].startswith("StringTo"):
        return "string" if "Array" in found[0] else type_named(found[0])
    if re.search(r"\)\s*(?:!=\s*0|\?\s*(?i:true))", statements):
        return "boolean"
    return "float" if found[0].lower() == "atof" else "integer"
