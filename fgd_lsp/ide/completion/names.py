"""Suggestions for what the files declare: classes, keys and snippets."""

import re
from collections.abc import Callable, Iterator
from itertools import islice

from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import MOST_SUGGESTIONS, Suggestion
from fgd_lsp.ide.descriptions import describe_member, more, source_block
from fgd_lsp.ide.rich_text import NOTHING, Rich, code, joined, line, paragraphs, prose, text
from fgd_lsp.language.directives import BASE
from fgd_lsp.model.inheritance import Resolved, expand_text
from fgd_lsp.model.symbols import ClassSymbol, find_snippets
from fgd_lsp.rules.registry import all_rules
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.members import KEY

_IGNORE_COMMENT = re.compile(r"fgd-lsp:[ \t]*ignore(?:-file)?[ \t]*\[[^\]]*\Z")
_LONGEST_SUMMARY = 200
_MOST_KEYS_NAMED = 12
_MOST_WHEN_NARROWED = 200


def class_names(
    site: Site, rank_of: Callable[[ClassSymbol], int | None], needs_quotes: bool = False
) -> Iterator[Suggestion]:
    """`rank_of` gives None for a class that does not fit."""
    symbols = site.scope.classes
    is_huge = len(symbols) > MOST_SUGGESTIONS
    if is_huge:
        site.is_narrowed = True
        symbols = _best_matches(symbols, site.typed.lower())
    ranked = ((rank, x) for x in symbols if (rank := rank_of(x)) is not None)
    for rank, symbol in islice(ranked, _MOST_WHEN_NARROWED if is_huge else None):
        found: Suggestion | None = symbol.memo.get("suggestion")
        if found is None:
            detail = f"@{symbol.kind} in {symbol.original.file.name}"
            found = Suggestion(symbol.name, kinds.CLASS, symbol.name, detail, _summary(symbol))
            symbol.memo["suggestion"] = found
        if rank or needs_quotes or site.is_quoted:
            found = found._replace(rank=rank, text=site.quoted(symbol.name, needs_quotes))
        yield found


def _best_matches(symbols: list[ClassSymbol], typed: str) -> list[ClassSymbol]:
    """Those that start with what is typed, then those that hold it. Base classes lead in each."""
    matching = [x for x in symbols if typed in x.name.lower()] if typed else symbols
    ordered = [x for x in matching if x.role == BASE] + [x for x in matching if x.role != BASE]
    return sorted(ordered, key=lambda x: not x.name.lower().startswith(typed)) if typed else ordered


def _summary(symbol: ClassSymbol) -> Rich:
    """Short, since there are hundreds of them in one reply."""
    description = expand_text(symbol, symbol.original.node.record["Description"])
    if description and symbol.role != BASE:
        return text(description, _LONGEST_SUMMARY)
    bases = [base.text for base in symbol.node.bases]
    members = list(dict.fromkeys(member.name for member in symbol.node.members))
    return paragraphs(
        text(description, _LONGEST_SUMMARY),
        _listing("Declares ", members) or prose("Declares nothing of its own."),
        _listing("Inherits from ", bases),
    )


def _listing(title: str, names: list[str]) -> Rich:
    shown = joined([*map(code, names[:_MOST_KEYS_NAMED]), *more(names, _MOST_KEYS_NAMED)], ", ")
    return line(title, shown, ".") if names else NOTHING


def member_names(site: Site, members: list[Resolved]) -> Iterator[Suggestion]:
    """The class's own come first."""
    if len(members) > MOST_SUGGESTIONS:
        site.is_narrowed = True
        typed = site.typed.lower()
        members = list(
            islice((x for x in members if typed in x.node.name.lower()), MOST_SUGGESTIONS)
        )
    for member in members:
        node, is_own = member.node, member.owner is site.owner
        yield Suggestion(
            node.name,
            kinds.KEY if node.kind == KEY else kinds.SIGNAL,
            site.quoted(node.name, needs_quotes=False),
            f"({node.type})" if is_own else f"({node.type}) from {member.owner.name}",
            _documentation(member),
            rank=0 if is_own else 1,
        )


def key_names(site: Site) -> Iterator[Suggestion]:
    keys = site.scope.members(site.owner).keys if site.owner else {}
    return member_names(site, list(keys.values()))


def _documentation(member: Resolved) -> Rich:
    # Merging gives one declaration several lists, so the one described is remembered too.
    key, memo = ("documentation", member.node), member.owner.memo
    if key not in memo or memo[key][0] is not member:
        memo[key] = member, describe_member(member)
    found: Rich = memo[key][1]
    return found


def snippet_names(site: Site, kind: str) -> Iterator[Suggestion]:
    table = site.scope.snippets
    for name in [name for its_kind, name in table if its_kind == kind]:
        file, node = find_snippets(table, kind, name, site.file)[-1]
        source = source_block(node.text[slice(*node.span)])
        yield Suggestion(node.name.text, kinds.SNIPPET, node.name.text, file.name, source)


def rule_names(site: Site) -> Iterator[Suggestion]:
    """Inside `// fgd-lsp: ignore[...]`."""
    if _IGNORE_COMMENT.search(
        site.text[line_start(site.text, site.position) : site.position][-500:]
    ):
        site.narrow_to(r"A-Za-z0-9\-")
        for name, rule in all_rules().items():
            yield Suggestion(name, kinds.VALUE, name, "", prose(rule.summary))
