"""Guesses which editor a set of declarations was written for."""

from collections import Counter
from collections.abc import Iterable

from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.editors import EDITORS, Editor
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.language.types import KEY_TYPES
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.records import Captures

_GOLDSRC = "goldsrc"  # Not an editor: `studio()` and the like, which Quake files do not use.


def _sign_of(editors: frozenset[str]) -> str | None:
    """The dialect that a construct known to just these editors points to."""
    if editors & {"trenchbroom", "worldcraft"} or {"jack", "hammer"} <= editors:
        return None
    order = ("hammer", "hammer-csgo", "jack", "source2", "hammer++", "strata", "srctools")
    return next(name for name in order if name in editors)


_DIRECTIVE_SIGNS = {name: _sign_of(info.editors) for name, info in DIRECTIVES.items()}
_HELPER_SIGNS = {name: _sign_of(info.editors) for name, info in HELPERS.items()}
_HELPER_SIGNS |= dict.fromkeys(("studio", "iconsprite", "sprite"), _GOLDSRC)
_HELPER_SIGNS |= {"model": "trenchbroom", "orientedwidthheight": None, "catapult": None}
_TYPE_SIGNS = {name: _sign_of(info.editors) for name, info in KEY_TYPES.items()}
# These are as likely to be slips, or to be left to TrenchBroom's tolerance, as to be meant.
_TYPE_SIGNS |= dict.fromkeys(("bool", "int", "void", "texture", "sequence", "vector"))


class Poll:
    """The signs that a set of declarations shows, counted."""

    def __init__(self, declarations: Iterable[Declaration], earlier: "Poll | None") -> None:
        """Counts only what has changed since an earlier poll."""
        self._voters: frozenset[Declaration] = frozenset(declarations)
        self.ballots: Counter[frozenset[str]] = earlier.ballots.copy() if earlier else Counter()
        before = earlier._voters if earlier else frozenset()
        self.ballots.update(map(signs_of, self._voters - before))
        self.ballots.subtract(map(signs_of, before - self._voters))


def detect(poll: Poll) -> Editor:
    """Each declaration votes once for each dialect of which it shows a sign."""
    ballots = poll.ballots
    votes = Counter[str]()
    for signs, count in ballots.items():
        for sign in signs:
            votes[sign] += count
    total = ballots.total()

    def is_established(name: str) -> bool:
        # One stray tag in a long file is a mistake to report, not a dialect.
        return votes[name] >= min(3, total / 10) and votes[name] > 0

    source = votes["hammer"]
    for name in ("source2", "srctools"):
        if is_established(name) and votes[name] * 20 >= votes["trenchbroom"]:
            return EDITORS[name]
    if votes["trenchbroom"] > max(source, votes["jack"] / 4):
        return EDITORS["trenchbroom"]
    for name in ("strata", "hammer++"):
        if votes[name] and (source or is_established(name)):
            return EDITORS[name]
    if source and source >= votes["jack"] and is_established("hammer"):
        return EDITORS["hammer-csgo" if is_established("hammer-csgo") else "hammer"]
    if votes["jack"] or votes[_GOLDSRC] > votes["hammer-csgo"]:
        return EDITORS["jack"]
    return EDITORS["hammer-csgo" if votes["hammer-csgo"] and votes[_GOLDSRC] else "trenchbroom"]


def signs_of(declaration: Declaration) -> frozenset[str]:
    signs: frozenset[str] | None = declaration.memo.get("signs")
    if signs is None:
        signs = declaration.memo["signs"] = frozenset(filter(None, _signs(declaration)))
    return signs


def _signs(declaration: Declaration) -> set[str | None]:
    signs = {_DIRECTIVE_SIGNS.get(declaration.directive)}
    if not isinstance(declaration, ClassDeclaration):
        return signs
    signs.update(_HELPER_SIGNS.get(helper.name) for helper in declaration.helpers)
    if declaration.snippet_uses or declaration.resource_blocks:
        signs.add("srctools")
    if declaration.record["Url"]:
        signs.add("jack")
    for member in declaration.members:
        signs.add(_TYPE_SIGNS.get(member.type) if member.kind == KEY else "hammer")
        if member.raw_tags:
            signs.add("srctools")
        if ":" in member.type or (
            isinstance(member.record, Captures) and member.record["Attributes"]
        ):
            signs.add("source2")
        choices = member.items if member.items and member.type == "choices" else ()
        if choices and any((choice.raw_default or "")[:1] == '"' for choice in choices):
            signs.add("jack")
    if any(helper.raw_arguments and "{" in helper.raw_arguments for helper in declaration.helpers):
        signs.discard(_GOLDSRC)
        signs.add("trenchbroom")
    return signs
