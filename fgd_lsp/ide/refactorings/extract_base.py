"""Moves the selected keys, inputs and outputs of a class into a new base class."""

import re
from itertools import count

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.refactorings.layout import Refactoring, class_around
from fgd_lsp.language.constructs import MAX_NAME
from fgd_lsp.language.directives import AMENDMENT, role_of
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.insertion import member_indent, starts_line
from fgd_lsp.syntax.lines import line_break_of, line_start
from fgd_lsp.syntax.members import Member
from fgd_lsp.syntax.nodes import ClassDeclaration, Edit, Helper
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import code_tokens

_REST_OF_LINE = re.compile(r"[ \t]*(?://[^\r\n]*)?(?:\r\n|\r|\n)")
_COMMENT = re.compile(r"[ \t]*//")


def extract_base(workspace: Workspace, file: SourceFile, span: Span) -> Refactoring | None:
    scope = workspace.scope_of(file)
    symbol = class_around(scope, file, span[0]) if span[0] < span[1] else None
    if symbol is None or symbol.node.slips or role_of(symbol.node.directive) == AMENDMENT:
        return None
    node = symbol.node
    members = _selected(node, (span[0] - node.offset, span[1] - node.offset))
    leaves_class = file.text[node.locate(node.span)[1] : span[1]].strip()
    if not members or leaves_class or not _can_move(scope, symbol, members):
        return None
    name, newline = _free_name(scope, node.name), line_break_of(file.text)
    # Editors disagree on which of two bases wins. Where it matters, the new one goes in between.
    inherited = [scope.members(parent) for parent in symbol.parents]
    overrides = any(table.find(x.name, x.kind) for table in inherited for x in members)
    calls = [helper for helper in node.helpers if helper.name == "base"]
    if overrides and node.helper("aliasof"):
        return None
    taken_over = "".join(f"{node.text[slice(*call.span)]} " for call in calls if overrides)
    edits = _replace_bases(calls, name) if overrides else [_add_base(node, calls, name)]

    body, indent = "", member_indent(file, node)
    for run in _runs(node, members):
        removed, is_whole_lines = _extent(node, run)
        source = node.text[slice(*removed)]
        body += source if is_whole_lines else f"{indent}{source.strip()}{newline}"
        edits.append(Edit(removed, ""))
    gap = newline if starts_line(node.text, node.record.start("BodyOpen")) else " "
    base = f"@BaseClass {taken_over}= {name}{gap}[{newline}{body}]{newline}{newline}"
    above = _above_comments(file.text, node.offset + node.span[0], _end_of_previous(file, node))
    located = [Edit(node.locate(edit.span), edit.text) for edit in edits]
    what = f"`{members[0].name}`" if len(members) == 1 else f"{len(members)} entries"
    return Refactoring(
        f"Extract {what} into a new base class", [Edit((above, above), base), *located]
    )


def _selected(node: ClassDeclaration, span: Span) -> list[Member]:
    """With their namesakes: tagged variants of a key only work side by side."""
    touched = (x for x in node.members if x.span[0] < span[1] and span[0] < x.span[1])
    chosen = {(member.kind, member.name.lower()) for member in touched}
    return [member for member in node.members if (member.kind, member.name.lower()) in chosen]


def _can_move(scope: Scope, symbol: ClassSymbol, members: list[Member]) -> bool:
    """What the class hides with `noinherit`, or takes from a snippet, would beat the new base."""
    node = symbol.node
    stronger = {
        x.text for helper in node.helpers if helper.name == "noinherit" for x in helper.arguments
    }
    stronger |= {
        x.node.name for x in scope.members(symbol).own.values() if x.declaration is not node
    }
    return {name.lower() for name in stronger}.isdisjoint(x.name.lower() for x in members)


def _free_name(scope: Scope, class_name: str) -> str:
    words = re.findall(r"[A-Za-z0-9]+", class_name)
    stem = "".join(word[0].upper() + word[1:] for word in words).lstrip("0123456789")
    stem = stem[: MAX_NAME - 10] + "Base"
    taken = {*scope.index.by_folded_name, *(name.lower() for name in scope.unknown_bases)}
    candidates = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return next(name for name in candidates if name.lower() not in taken)


def _add_base(node: ClassDeclaration, calls: list[Helper], name: str) -> Edit:
    if calls and calls[-1].arguments:
        last = calls[-1].arguments[-1]
        end = last.span[1] + last.quoted
        return Edit((end, end), f", {name}")
    if calls:
        return Edit(calls[-1].span, f"base({name})")
    end = node.directive_span[1]
    return Edit((end, end), f" base({name})")


def _replace_bases(calls: list[Helper], name: str) -> list[Edit]:
    return [Edit(calls[0].span, f"base({name})"), *(Edit(call.span, "") for call in calls[1:])]


def _runs(node: ClassDeclaration, members: list[Member]) -> list[Span]:
    """Members that follow each other move as one, with the blank lines between them."""
    runs: list[Span] = []
    for start, end in (member.span for member in members):
        follows = runs and not any(code_tokens(node.text, runs[-1][1], start))
        runs.append((runs.pop()[0] if follows else start, end))
    return runs


def _extent(node: ClassDeclaration, run: Span) -> tuple[Span, bool]:
    """With the comments above and after it, and whether that makes whole lines."""
    text, (start, end) = node.text, run
    rest = _REST_OF_LINE.match(text, end)
    if rest is None or not starts_line(text, start):
        while text[end] in " \t":
            end += 1
        return (start, end), False
    return (_above_comments(text, start, node.record.end("BodyOpen")), rest.end()), True


def _above_comments(text: str, offset: int, limit: int) -> int:
    """The start of the comment lines that stand directly above `offset`, but not before `limit`."""
    if not starts_line(text, offset):
        return offset
    start = line_start(text, offset)
    while start > limit:
        previous = line_start(text, start - (2 if text.endswith("\r\n", 0, start) else 1))
        if previous < limit or not _COMMENT.match(text, previous):
            break
        start = previous
    return start + text.startswith("\ufeff", start)


def _end_of_previous(file: SourceFile, node: ClassDeclaration) -> int:
    """For the first declaration its own start, since the comments above it head the file."""
    declarations = file.document.declarations
    index = declarations.index(node)
    previous = declarations[index - 1]
    return previous.offset + previous.span[1] if index else node.offset + node.span[0]
