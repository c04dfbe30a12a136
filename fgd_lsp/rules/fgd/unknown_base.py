import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import BASE_IN_OTHER_CASE, MISSING_BASE
from fgd_lsp.language.directives import BASE
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model import linking
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import base_place
from fgd_lsp.rules.findings import ERROR, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.tokens import code_tokens
from fgd_lsp.syntax.values import unquote
from fgd_lsp.syntax.wording import quoted

_MAX_GUESSES = 50


@rule("unknown-base", ERROR, SCOPE)
def unknown_base(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """`base()` names a class that no loaded file declares.

    The entity loses every key that it was meant to inherit. Correct the spelling, or add the
    `@include`. Hammer and TrenchBroom also need the letter case to match.

    ```fgd
    @BaseClass = Glows []
    @PointClass base(Glwos) = lamp []
    ```
    """
    uses: dict[str, list[Place]] = {}
    for odd in scope.linker.odd_bases:
        place = base_place(scope, odd)
        if odd.oddity == linking.UNKNOWN:
            uses.setdefault(odd.argument.text, []).append(place)
        elif odd.oddity == linking.OTHER_CASE and odd.target is not None:
            name = scope.symbols[odd.target].name
            message = (
                f"this base is spelt {quoted(name)} where it is declared; use the same letter case"
            )
            fix = rename_to(name, place.relative, True)
            yield place, Finding(place.relative, message, BASE_IN_OTHER_CASE.support, fix)
    if not uses:
        return
    hidden, has_lost_include = _hidden_by_slips(scope)
    # A class that has lost its name is most likely the one base that is now unknown.
    if len(uses) == 1 and any(_is_nameless(node) for _, node in scope.load.exceptions):
        return
    lacks_file = any(link.target is None for link in scope.load.links)
    for count, (name, places) in enumerate(uses.items()):
        if name in hidden or has_lost_include:
            continue
        guess = scope.index.nearest_name(name) if count < _MAX_GUESSES else None
        meant = scope.find_class(guess) if guess else None
        if meant and len(places) > 1 and _is_misspelt(scope, meant, name, places):
            yield meant.place, _misspelt_declaration(meant, name, places)
            continue
        advice = did_you_mean(guess) or "; declare it, or include the file that does"
        for place in _first_in_each_file(places) if lacks_file else places:
            message = f"unknown base {quoted(name)}{advice}"
            yield (
                place,
                Finding(
                    place.relative, message, MISSING_BASE.support, rename_to(guess, place.relative)
                ),
            )


def _is_nameless(node: Declaration) -> bool:
    return isinstance(node, ClassDeclaration) and not node.name and node.body_end is not None


def _first_in_each_file(places: list[Place]) -> list[Place]:
    return list({place.file: place for place in reversed(places)}.values())


def _hidden_by_slips(scope: Scope) -> tuple[set[str], bool]:
    """The words in damaged text, which may be class names; and whether an include is damaged."""
    words: set[str] = set()
    has_lost_include = False
    for node in (node for _, node in scope.load.exceptions if node.slips):
        damage = node.slips[0].damage
        if damage[0] == node.span[0] and re.search(
            r"(?i)\.fgd|^@include", node.text[slice(*damage)]
        ):
            has_lost_include = True
        tokens = (token for slip in node.slips for token in code_tokens(node.text, *slip.damage))
        bases = node.bases if isinstance(node, ClassDeclaration) else ()
        words |= {unquote(token.text) for token in tokens} - {base.text for base in bases}
    return words, has_lost_include


def _is_misspelt(scope: Scope, meant: ClassSymbol, name: str, places: list[Place]) -> bool:
    """Where many uses agree and the similar base has none, the slip is in its declaration."""
    return (
        meant.role == BASE
        and not scope.linker.has_heirs(meant.original)
        and all(place.file is meant.file for place in places)
        and nearest(name, (meant.name,), strict=True) is not None
    )


def _misspelt_declaration(meant: ClassSymbol, name: str, places: list[Place]) -> Finding:
    message = (
        f"no class uses {quoted(meant.name)}, but {len(places)} name the unknown base "
        f"{quoted(name)}{did_you_mean(name)}"
    )
    related = tuple((place, "used here") for place in places[:10])
    span = meant.node.name_span
    return Finding(span, message, MISSING_BASE.support, rename_to(name, span), related)
