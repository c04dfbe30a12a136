"""What an editor does on meeting a construct."""

from typing import NamedTuple, TypeAlias

from fgd_lsp.language.editors import EDITORS

FINE, REMARK, TROUBLE, FAILURE = range(4)


class Effect(NamedTuple):
    level: int  # FAILURE: the editor reports an error. TROUBLE: it loads, but not as meant.
    verb: str  # Completes "TrenchBroom will ...".
    is_certain: bool = True


OK = Effect(FINE, "load it")
# Seen in a shipped file, but too likely a slip to excuse it in a file for another editor.
TOLERATES = Effect(FINE, "load it", is_certain=False)
GRUMBLES = Effect(REMARK, "load it, with a warning")
WARNS = Effect(TROUBLE, "load it, with a warning")
MISREADS = Effect(TROUBLE, "misread it")
CUTS = Effect(TROUBLE, "cut it short")
LOSES_CLASS = Effect(TROUBLE, "drop the class without a message")
DOUBTFUL = Effect(TROUBLE, "probably not accept it", is_certain=False)
REFUSES = Effect(FAILURE, "refuse the file")
DROPS_CLASS = Effect(FAILURE, "report an error and drop the class")
REPORTS = Effect(FAILURE, "report an error")
HANGS = Effect(FAILURE, "hang")
CRASHES = Effect(FAILURE, "crash")

Support: TypeAlias = dict[str, Effect]


def support(
    trenchbroom: Effect = OK, hammer: Effect = OK, srctools: Effect = OK, **closed: Effect
) -> Support:
    """A row of the compatibility table, from what the three open readers do.

    A closed editor that is not named gets an inference, and an inference is never a failure,
    unless the construct is one that no reader takes.
    """
    known = {"trenchbroom": trenchbroom, "hammer": hammer, "srctools": srctools}
    known |= {_CLOSED_NAMES.get(name, name): effect for name, effect in closed.items()}
    nobody = srctools.level == FAILURE and all(
        effect.level == FAILURE or not effect.is_certain for effect in known.values()
    )
    later_hammer = known.setdefault("hammer-csgo", hammer)
    for name in EDITORS.keys() - known.keys():
        if nobody:
            known[name] = REPORTS._replace(verb="almost certainly report an error")
        elif name in ("hammer++", "strata"):
            known[name] = DOUBTFUL if later_hammer.level == FAILURE else OK
        else:
            known[name] = DOUBTFUL if trenchbroom.level == hammer.level == FAILURE else OK
    return known


def supported_by(names: frozenset[str], hammer: Effect = DROPS_CLASS) -> Support:
    """A row for a construct that these editors know and the open readers otherwise refuse."""
    closed = dict.fromkeys(names - {"trenchbroom", "hammer", "srctools"}, OK)
    return support(
        OK if "trenchbroom" in names else REFUSES,
        OK if "hammer" in names else hammer,
        OK if "srctools" in names else REFUSES,
        **closed,
    )


_CLOSED_NAMES = {"csgo": "hammer-csgo", "plus": "hammer++"}
