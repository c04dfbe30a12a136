"""Guesses which editor a set of declarations was written for."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.editors import EDITORS, EVERY_EDITOR, HAMMERS, SOURCE_AND_2, Editor, only
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.language.types import KEY_TYPES
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Helper
from fgd_lsp.syntax.records import Captures

# A name says less than syntax does: editors pass over helpers and types that they do not know.
_HABIT, _TYPE, _HELPER, _SIGNAL, _SYNTAX = 1, 4, 10, 12, 30


class Sign(NamedTuple):
    editors: frozenset[str]  # Those in whose files it is at home.
    weight: int


SRCTOOLS_SYNTAX = Sign(only("srctools"), _SYNTAX)
_SOURCE2_SYNTAX = Sign(only("source2"), _SYNTAX)
_JACK_SYNTAX = Sign(only("jack"), _SYNTAX)
_EXPRESSION = Sign(only("trenchbroom"), _SYNTAX)
_INPUT_OR_OUTPUT = Sign(SOURCE_AND_2, _SIGNAL)
_NOT_FOR_QUAKE = Sign(EVERY_EDITOR - {"trenchbroom"}, _HABIT)
_LENIENT = only("trenchbroom", "jack")
_NOT_FOR_HAMMER = Sign(_LENIENT, _TYPE)  # Such as decimals without quotes.
# Each must explain the file better than the best of those before it. TrenchBroom comes first.
_CHALLENGERS = ("jack", "hammer", "hammer-csgo", "hammer++", "strata", "source2", "srctools")


def _sign(editors: frozenset[str], weight: int) -> Sign | None:
    is_common = editors & {"trenchbroom", "worldcraft"} or {"jack", "hammer"} <= editors
    return None if is_common else Sign(editors, weight)


_DIRECTIVE_SIGNS = {name: _sign(info.editors, _SYNTAX) for name, info in DIRECTIVES.items()}
_HELPER_SIGNS = {
    **{name: _sign(info.editors, _HELPER) for name, info in HELPERS.items()},
    **dict.fromkeys(("appliesto", "aliasof", "orderby", "autovis", "noinherit"), SRCTOOLS_SYNTAX),
    **dict.fromkeys(("studio", "iconsprite", "sprite"), _NOT_FOR_QUAKE),
    "model": Sign(HELPERS["model"].editors, _HELPER),
    "orientedwidthheight": None,
    "catapult": None,
}
_TYPE_SIGNS = {
    **{name: _sign(info.editors, _TYPE) for name, info in KEY_TYPES.items()},
    # These are as likely to be slips, or to be left to TrenchBroom's tolerance, as to be meant.
    **dict.fromkeys(("bool", "int", "void", "texture", "sequence", "vector")),
    **dict.fromkeys(("studio", "sprite", "color255"), _NOT_FOR_QUAKE),
    "boolean": Sign(KEY_TYPES["boolean"].editors | _LENIENT, _TYPE),
}


class Poll:
    """The signs that a set of declarations shows, counted."""

    def __init__(self, declarations: Iterable[Declaration], earlier: "Poll | None") -> None:
        """Counts only what has changed since an earlier poll."""
        self._voters: frozenset[Declaration] = frozenset(declarations)
        self.ballots: Counter[frozenset[Sign]] = earlier.ballots.copy() if earlier else Counter()
        before = earlier._voters if earlier else frozenset()
        self.ballots.update(map(signs_of, self._voters - before))
        self.ballots.subtract(map(signs_of, before - self._voters))


def detect(poll: Poll, is_for_source: bool = False) -> Editor:
    """The editor that explains the most, with each sign counted once for each declaration."""
    ballots = +poll.ballots
    signs = Counter[Sign]()
    for ballot, count in ballots.items():
        for sign in ballot:
            signs[sign] += count
    signs[_NOT_FOR_QUAKE] = min(
        signs[_NOT_FOR_QUAKE], 3
    )  # A habit says no more for being repeated.
    signs = +signs

    def fit(name: str) -> int:
        return sum(sign.weight * count for sign, count in signs.items() if name in sign.editors)

    best = "hammer" if is_for_source and _EXPRESSION not in signs else "trenchbroom"
    for name in _CHALLENGERS:
        if name == "jack" and best == "hammer":
            continue  # It makes no maps for Source.
        if fit(name) > fit(best) and _is_established(name, best, signs, ballots):
            best = name
    return EDITORS[best]


def _is_established(
    name: str, rival: str, signs: Counter[Sign], ballots: Counter[frozenset[Sign]]
) -> bool:
    """Whether what speaks for an editor over its rival is a dialect, and no mistake to report."""
    own = {sign for sign in signs if name in sign.editors and rival not in sign.editors}
    weight = max(sign.weight for sign in own)
    is_fork = name in HAMMERS and rival in HAMMERS
    # J.A.C.K. has few signs, and a file that includes a game's needs `@version` only once.
    if name == "jack" or (is_fork and weight == _SYNTAX):
        return True
    voters = sum(count for ballot, count in ballots.items() if not own.isdisjoint(ballot))
    if voters < min(3, ballots.total() / 10):
        return False
    is_single = sum(signs[sign] for sign in own) == 1
    is_weak = is_single and weight < (_HELPER if name in HAMMERS else _SYNTAX)
    return not is_weak or is_fork or len(signs) == 1


def signs_of(declaration: Declaration) -> frozenset[Sign]:
    signs: frozenset[Sign] | None = declaration.memo.get("signs")
    if signs is None:
        signs = declaration.memo["signs"] = frozenset(filter(None, _signs(declaration)))
    return signs


def _signs(node: Declaration) -> Iterator[Sign | None]:
    yield _DIRECTIVE_SIGNS.get(node.directive)
    if not isinstance(node, ClassDeclaration):
        return
    yield from map(_sign_of_helper, node.helpers)
    if node.snippet_uses or node.resource_blocks:
        yield SRCTOOLS_SYNTAX
    if node.record["Url"]:
        yield _JACK_SYNTAX
    for member in node.members:
        if member.raw_tags:
            yield SRCTOOLS_SYNTAX
        elif ":" in member.type or (
            isinstance(member.record, Captures) and member.record["Attributes"]
        ):
            yield _SOURCE2_SYNTAX
        if member.kind != KEY:
            yield _INPUT_OR_OUTPUT
        else:
            yield _sign_of_list(member) if member.items else _sign_of_key(member)


def _sign_of_helper(helper: Helper) -> Sign | None:
    arguments = helper.raw_arguments
    if arguments is None and helper.span_of("Dictionary"):
        return _SOURCE2_SYNTAX
    if arguments and "{" in arguments:
        return _EXPRESSION
    if arguments and helper.name in ("size", "color") and "." in arguments:
        return _NOT_FOR_HAMMER
    return _HELPER_SIGNS.get(helper.name)


def _sign_of_key(key: Member) -> Sign | None:
    default = key.raw_default
    is_bare_decimal = default and default[0] != '"' and "." in default
    return _NOT_FOR_HAMMER if is_bare_decimal or "." in key.name else _TYPE_SIGNS.get(key.type)


def _sign_of_list(key: Member) -> Sign | None:
    items = key.items or ()
    if key.type == "choices":
        return _JACK_SYNTAX if any((x.raw_default or "")[:1] == '"' for x in items) else None
    if key.type == "flags" and any(x.raw_help or not x.raw_default for x in items):
        return _NOT_FOR_HAMMER
    return _TYPE_SIGNS.get(key.type)
