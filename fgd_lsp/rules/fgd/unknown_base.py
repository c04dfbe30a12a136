from collections.abc import Iterator

from fgd_lsp.language.constructs import BASE_IN_OTHER_CASE, MISSING_BASE
from fgd_lsp.language.directives import BASE
from fgd_lsp.language.effects import Support
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model import linking
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import MAX_GUESSES, base_place, doubt
from fgd_lsp.rules.fgd._repeats import where_kept
from fgd_lsp.rules.findings import ERROR, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import code_tokens
from fgd_lsp.syntax.values import unquote
from fgd_lsp.syntax.wording import quoted


@rule("unknown-base", ERROR, SCOPE)
def unknown_base(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """`base()` names a class that no loaded file declares.

    The entity loses every key that it was meant to inherit. Correct the spelling, or add the
    `@include`. Hammer and TrenchBroom also need the letter case to match. While an include is
    missing, only a base that is one slip away from a declared class is marked, as a hint.

    ```fgd
    @BaseClass = Glows []
    @PointClass base(Glwos) = lamp []
    ```
    """
    uses: dict[str, list[tuple[Place, Support]]] = {}
    for odd in scope.linker.odd_bases:
        place, name = base_place(scope, odd), odd.argument.text
        # Where `light` itself names the unknown `Light`, others that do so do not mean `light`.
        if name in scope.unknown_bases:
            effects = where_kept(audience, MISSING_BASE.support, place.declaration, odd.argument)
            if audience.verdict(effects):
                uses.setdefault(name, []).append((place, effects))
        elif odd.oddity == linking.OTHER_CASE and odd.target is not None:
            declared = scope.symbols[odd.target].name
            effects = where_kept(
                audience, BASE_IN_OTHER_CASE.support, place.declaration, odd.argument
            )
            if not scope.lacks_files:
                yield place, _in_other_case(declared, place.relative, effects)
            elif audience.verdict(effects):
                yield place, doubt(name, declared, place.relative)
    # A class that has lost its name is most likely the one base that is now unknown.
    if not uses or (len(uses) == 1 and any(_is_nameless(x) for _, x in scope.load.exceptions)):
        return
    hidden = _hidden_by_slips(scope)
    for count, (name, found) in enumerate(uses.items()):
        if name in hidden:
            continue
        places = [place for place, _ in found]
        guess = scope.index.nearest_name(name, scope.lacks_files) if count < MAX_GUESSES else None
        meant = scope.find_class(guess) if guess else None
        if scope.lacks_files:
            yield from ((x, doubt(name, guess, x.relative)) for x in places if guess)
        elif meant and len(places) > 1 and _is_misspelt(scope, meant, name, places):
            yield meant.place, _misspelt_declaration(meant, name, places)
        else:
            advice = did_you_mean(guess) or "; declare it, or include the file that does"
            message = f"unknown base {quoted(name)}{advice}"
            for place, effects in found:
                fixes = rename_to(guess, place.relative)
                yield place, Finding(place.relative, message, effects, fixes)


def _in_other_case(declared: str, span: Span, effects: Support) -> Finding:
    message = (
        f"this base is spelt {quoted(declared)} where it is declared; use the same letter case"
    )
    return Finding(span, message, effects, rename_to(declared, span, True))


def _is_nameless(node: Declaration) -> bool:
    return isinstance(node, ClassDeclaration) and not node.name and node.body_end is not None


def _hidden_by_slips(scope: Scope) -> set[str]:
    """The words in damaged text, which may be class names."""
    words: set[str] = set()
    for node in (node for _, node in scope.load.exceptions if node.slips):
        tokens = (token for slip in node.slips for token in code_tokens(node.text, *slip.damage))
        bases = node.bases if isinstance(node, ClassDeclaration) else ()
        words |= {unquote(token.text) for token in tokens} - {base.text for base in bases}
    return words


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
