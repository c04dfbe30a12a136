"""Completion between the parentheses of a key, an input or an output."""

from collections.abc import Iterable, Iterator

from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.lists import next_flag
from fgd_lsp.ide.completion.names import class_names
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import Suggestion, literal, without_stops
from fgd_lsp.ide.descriptions import describe_type
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES, type_support
from fgd_lsp.syntax.lines import line_break_of
from fgd_lsp.syntax.nodes import Edit

_RESOURCE_KINDS = ("model", "material", "texture", "particle", "postprocessing", "snapshot")
_WITH_ARGUMENT = (
    "resource",
    "resource_choices",
    "array",
    "struct",
    "vdata_choice",
    "subclass_choice",
    "kv3",
)


def member_types(site: Site, is_key: bool, words: list[str]) -> Iterable[Suggestion]:
    """The words are those after the `(`."""
    if site.is_quoted:
        return ()
    if site.typed.startswith("*"):
        site.span = site.span[0] + 1, site.span[1]
    if words[-2:] == ["struct", ":"]:
        return class_names(site, lambda symbol: 0 if symbol.kind == "struct" else None)
    if words[-2:] in (["resource", ":"], ["resource_choices", ":"]):
        documentation = describe_type(KEY_TYPES["resource"], True)
        return [Suggestion(x, kinds.TYPE, x, "", documentation) for x in _RESOURCE_KINDS]
    return _types(site, is_key) if words in ([], ["*"], ["array", ":"]) else ()


def _types(site: Site, is_key: bool) -> Iterator[Suggestion]:
    closing = (
        "" if site.line_after.lstrip().startswith((")", ":")) and ")" in site.line_after else ")"
    )
    for name, info in (KEY_TYPES if is_key else SIGNAL_TYPES).items():
        rank = site.vocabulary.rank(info.editors, type_support(name, is_key))
        if rank is None or (is_key and name == "void"):
            continue
        ending = ":" if name in _WITH_ARGUMENT else closing
        documentation = describe_type(info, is_key)
        suggestion = Suggestion(name, kinds.TYPE, name + ending, "", documentation, rank=rank)
        yield _with_list(site, suggestion) if name in ("choices", "flags") else suggestion


def _with_list(site: Site, suggestion: Suggestion) -> Suggestion:
    member, rest = site.member, site.line_after.rstrip()
    if member is None or member.span_of("Equals") or "=" in rest:
        return suggestion
    step = site.indent or "\t"
    if suggestion.label == "flags":
        bases = site.owner.parents if site.owner else []
        inherited = filter(None, (site.scope.members(base).find(member.name) for base in bases))
        bit = next_flag(item.node for key in inherited for item in key.items)
        fields, items = "", f'{step}{bit} : "${{1:Label}}" : ${{2:0}}'
    else:
        fields = ' : "${1:Label}" : ${2:0}'
        items = f'{step}0 : "${{3:No}}"\n{step}1 : "${{4:Yes}}"'
    listing = f" =\n[\n{items}\n]"
    if rest.strip() in ("", ")") and not member.span_of("LabelColon"):
        template = f"{literal(suggestion.label)}){fields}{listing}"
        return suggestion._replace(
            text=without_stops(template), template=template, overhang=len(rest)
        )
    is_understood = member.span_of("Close") is not None
    if not is_understood and (rest.endswith((":", "+", "]")) or rest.count('"') % 2):
        return suggestion  # There is no telling where its fields end.
    # The fields are written already, and the list goes after them.
    end = site.locate(member.span if is_understood else (0, site.span[1] + len(rest)))[1]
    source = without_stops(listing).replace("\n", line_break_of(site.file.text) + site.indent)
    return suggestion._replace(also=Edit((end, end), source))
