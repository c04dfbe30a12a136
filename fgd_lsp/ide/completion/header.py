"""Completion between a class's kind and its body."""

import re
from collections.abc import Iterable, Iterator

from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.assets import asset_paths
from fgd_lsp.ide.completion.names import class_names, key_names, member_names
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import Suggestion, from_template
from fgd_lsp.ide.cursor import CLASS_ENTRIES
from fgd_lsp.ide.descriptions import describe_helper
from fgd_lsp.ide.rich_text import prose
from fgd_lsp.language.assets import KIND_OF_HELPER
from fgd_lsp.language.constructs import BASE_DECLARED_LATER
from fgd_lsp.language.directives import AMENDMENT, BASE, DATA, SOLID, role_of
from fgd_lsp.language.helpers import (
    HELPERS,
    KEY_MARK,
    MODEL_HELPERS,
    POINT_ONLY,
    HelperInfo,
    helper_support,
)
from fgd_lsp.language.key_references import is_key_entry
from fgd_lsp.model.inheritance import Resolved, hidden_kind
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import BASE_HELPERS, EXPRESSION_HELPERS, ClassDeclaration
from fgd_lsp.syntax.tokens import Token

_ONCE_ONLY = ("base", "size", "color", "halfgridsnap", "metadata", "appliesto", *MODEL_HELPERS)
_TEMPLATES = {
    "size": "size(${1:-8 -8 -8}, ${2:8 8 8})",
    "color": "color(${1:255 255 255})",
    "model": 'model({ "path": "$1" })',
    "line": "line(${1:255 255 255}, targetname, $2)",
    "cylinder": "cylinder(${1:255 255 255}, targetname, $2, ${3:radius})",
    "halfgridsnap": "halfgridsnap",
    "metadata": "metadata { $1 }",
}
_MODEL_SWITCH = 'model({{ spawnflags & ${1:1} -> "${2:on.mdl}", "${3:off.mdl}" }})'
_MODEL_FIELDS = {
    "path": "The model's file.",
    "skin": "The number of the skin. It is 0 if left out.",
    "frame": "The number of the animation frame. It is 0 if left out.",
    "scale": "A factor, or three of them in one string.",
}
_BEFORE_PATH = re.compile(r"""(?:\A|->|\{\{|\bpath["']?\s*:)\s*\Z""")
_EXPRESSION_MARK = re.compile(r"""//[^\r\n]*|"(?:[^"\\]|\\.)*"?|'[^']*'?|\{\{|\}\}|[{}\[\](),:]""")


def in_header(site: Site) -> Iterable[Suggestion]:
    tokens = site.tokens
    brackets: list[int] = []  # Indexes of those that are still open.
    for index, token in enumerate(tokens):
        if token.text in ("(", "{", "["):
            brackets.append(index)
        elif token.text in (")", "}", "]"):
            del brackets[-1:]
        elif token.text == "=" and not brackets:
            return _amended_classes(site) if index == len(tokens) - 1 else ()
    if not brackets:
        return () if site.is_quoted else _helpers(site)
    outer = brackets[0]
    if tokens[outer].text == "{":
        return _in_block(site)
    if tokens[outer].text == "(" and outer:
        words = [token.text.lower() for token in reversed(tokens[:outer])]
        has_tags = words[0] == "]" and "[" in words[:-1]
        return _in_arguments(site, words[words.index("[") + 1 if has_tags else 0], tokens[outer:])
    return ()


def _helpers(site: Site) -> Iterator[Suggestion]:
    node = site.node
    assert isinstance(node, ClassDeclaration)
    role = site.owner.role if site.owner else role_of(node.directive)
    present = {x.name for x in node.helpers if x.name_span != site.span}
    has_arguments = site.line_after.startswith(("(", "{"))
    spacer = " " if site.line_after[:1].isalpha() else ""
    for key, info in HELPERS.items():
        rank = site.vocabulary.rank(info.editors, helper_support(key))
        if rank is None or (key in present and key in _ONCE_ONLY):
            continue
        if role in (SOLID, DATA) and info.fits == POINT_ONLY:
            continue
        template = None if has_arguments else _template(site, info) + spacer
        detail = info.usage.removeprefix(info.name)
        documentation = describe_helper(info)
        yield Suggestion(info.name, kinds.HELPER, info.name, detail, documentation, template, rank)
        if key == "model" and template and site.vocabulary.has("trenchbroom"):
            why = prose("A model that depends on a spawnflag.")
            switch = from_template("modelswitch", kinds.SNIPPET, _MODEL_SWITCH + spacer, "", why)
            yield switch._replace(rank=rank + 1)


def _template(site: Site, info: HelperInfo) -> str:
    if info.name == "model" and not site.vocabulary.has("trenchbroom"):
        return "model($1)"
    if info.name in _TEMPLATES:
        return _TEMPLATES[info.name]
    if info.signature.startswith('"') and info.name not in ("sprite", "studioprop"):
        return f'{info.name}("$1")'
    if info.counts and 0 not in info.counts and len(info.parameters) > 1:
        names = info.signature.replace(KEY_MARK, "").split(", ")
        stops = (f"${{{number}:{name}}}" for number, name in enumerate(names, 1))
        return f"{info.name}({', '.join(stops)})"
    return f"{info.name}($1)" if info.signature else f"{info.name}()"


def _amended_classes(site: Site) -> Iterable[Suggestion]:
    is_amendment = site.node is not None and role_of(site.node.directive) == AMENDMENT
    return class_names(site, lambda _: 0) if is_amendment else ()


def _in_block(site: Site) -> Iterable[Suggestion]:
    """Source 2's `name { entry = value }`."""
    entry = site.tokens[-2].text if site.after("=") else ""
    if entry in CLASS_ENTRIES:
        return class_names(site, lambda x: 0 if x.kind == "PathNodeClass" else None, True)
    if is_key_entry(entry):
        return (x._replace(text=site.quoted(x.label)) for x in key_names(site))
    return ()


def _in_arguments(site: Site, helper: str, tokens: list[Token]) -> Iterable[Suggestion]:
    """The tokens start with the helper's `(`."""
    arguments = [token.text for token in tokens[1:] if token.text != ","]
    if helper in BASE_HELPERS:
        return _bases(site)
    if helper in KIND_OF_HELPER and site.is_quoted and _is_path_next(site, tokens[0].end):
        return asset_paths(site, KIND_OF_HELPER[helper], is_for_editor=True)
    if helper == "model" or (helper in EXPRESSION_HELPERS and site.vocabulary.has("trenchbroom")):
        return _in_expression(site, tokens[0].end)
    if helper == "noinherit" and arguments and site.owner:
        inherited: dict[str, Resolved] = {}
        for parent in site.owner.parents:
            inherited |= site.scope.members(parent).of_kind(hidden_kind(arguments[0]))
        return member_names(site, list(inherited.values()))
    info = HELPERS.get(helper)
    if info and info.names_key(len(arguments)):
        return key_names(site)
    if info and info.parameters[len(arguments) :][:1] == ["their_key"]:
        why = prose("The key that holds the other entity's name.")
        return [Suggestion("targetname", kinds.KEY, site.quoted("targetname", False), "", why)]
    return ()


def _is_path_next(site: Site, start: int) -> bool:
    """As the whole argument, as a result of a switch, or as the field `path`."""
    before = site.text[start : site.word_start]
    # With the two braces of a switch open, and no third one of a map.
    is_in_switch = before.count("{") - before.count("}") == 2
    return bool(_BEFORE_PATH.search(before)) or (is_in_switch and site.after(","))


def _bases(site: Site) -> Iterator[Suggestion]:
    owner, scope = site.owner, site.scope
    if owner is None:
        return iter(())
    listed = {base.text for base in owner.node.bases if base.span != site.span}
    position = scope.symbols.index(owner)
    later = set() if scope.plan.is_unordered else set(scope.symbols[position:])
    allows_later = site.vocabulary.loads(BASE_DECLARED_LATER.support) or site.vocabulary.is_guess
    heirs = _heirs(site, owner)

    def rank_of(symbol: ClassSymbol) -> int | None:
        original = symbol.original
        if symbol.name in listed or original in heirs or (original in later and not allows_later):
            return None
        return (symbol.role != BASE) * 2 + (original in later)

    return class_names(site, rank_of)


def _heirs(site: Site, owner: ClassSymbol) -> set[ClassSymbol]:
    """The class and all that inherit from it: as its base, each would close a cycle."""
    heirs, pending = {owner.original}, [owner.original]
    while pending:
        fresh = [x for x in site.scope.children.get(pending.pop(), ()) if x not in heirs]
        heirs.update(fresh)
        pending += fresh
    return heirs


def _in_expression(site: Site, start: int) -> Iterable[Suggestion]:
    """TrenchBroom's expressions have tokens of their own, so only their brackets are followed."""
    brackets: list[str] = []
    last = ""
    for match in _EXPRESSION_MARK.finditer(site.text, start, site.position):
        last = match[0]
        if last in ("{{", "{", "[", "("):
            brackets.append(last)
        elif last in ("}}", "}", "]", ")"):
            del brackets[-1:]
    is_in_string = last[:1] in ("'", '"') and (len(last) == 1 or last[-1] != last[0])
    if is_in_string:
        is_key_name = site.after("=") and site.tokens[-2].text.endswith("Key")  # `pathKey = "`
        return key_names(site) if is_key_name and site.is_quoted else ()
    site.is_quoted = False
    site.narrow_to("A-Za-z0-9_")
    if site.typed[:1].isdigit():
        return ()
    if brackets[-1:] == ["{"] and last in ("{", ","):
        return [Suggestion(x, kinds.KEYWORD, x, "", prose(why)) for x, why in _MODEL_FIELDS.items()]
    return (x for x in key_names(site) if x.label.isidentifier())
