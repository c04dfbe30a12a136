"""What is converted: a file with its includes, or a folder. And the errors that forbid it."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import SourceFile, apply_edits
from fgd_lsp.language.conversion import read_heading
from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.editors import SRCTOOLS, Editor
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.settings import Game
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules import registry
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import ERROR, Diagnostic, Finding
from fgd_lsp.rules.running import run_rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.parser import parse_section

# These errors leave the meaning open. Any other is a matter of dialect, which conversion mends.
_OPEN_MEANING = (
    *("syntax-error", "unknown-directive", "unknown-snippet"),
    *("unknown-base", "base-cycle", "missing-include"),
)
# srctools is the most forgiving about bases, and the one that reads snippets.
_ANY_READER = Audience((SRCTOOLS,), is_detected=True)


class Source(NamedTuple):
    path: str
    roots: tuple[SourceFile, ...]  # One, unless the source is a folder.
    is_folder: bool
    alone: Scope  # The roots and what they include.
    scope: Scope  # The same, or a wider one whose other files lend bases.

    @property
    def files(self) -> Collection[SourceFile]:
        return self.alone.versions

    @property
    def editor(self) -> Editor:
        return self.scope.editors[0]


def load_source(workspace: Workspace, path: str, editor: str | None) -> Source:
    stamp = disk.stamp(path)
    if stamp and stamp.is_folder:
        scope = _folder_scope(workspace, path, editor)
        return Source(path, scope.plan.roots, True, scope, scope)
    file = workspace.file(path)
    scope = workspace.scope_of(file)
    editors = (editor or scope.editors[0].name,)
    plan = scope.plan._replace(editors=editors)
    alone = workspace.scope_for(plan._replace(roots=(file,), neighbours=0, is_unordered=False))
    may_borrow = alone.unknown_bases or plan.is_unordered
    scope = workspace.scope_for(plan) if may_borrow else alone
    return Source(path, (file,), False, alone, scope)


def _folder_scope(workspace: Workspace, path: str, editor: str | None) -> Scope:
    settings = workspace.settings_for(paths.child(path, "any.fgd"))
    game = next((x for x in settings.games if x.folder == path), Game("", (), path, (), ()))
    plan = workspace.plan_for_game(game, settings)
    # Earlier results may lie in the folder, and are no part of it.
    roots = [file for file in plan.roots if not read_heading(file.text)[0]]
    editors = (editor,) if editor else plan.editors
    return workspace.scope_for(plan._replace(roots=tuple(roots), editors=editors))


def open_questions(source: Source) -> list[Diagnostic]:
    """The errors that leave the source's meaning open. No setting or comment turns them off."""
    scope = source.scope
    own = [symbol for symbol in scope.symbols if symbol.file in source.files]
    files = set(source.files)
    if len(own) < len(scope.symbols):
        files |= {ancestor.file for symbol in own for ancestor in symbol.lineage()}
    found = [
        Diagnostic(
            file.path, (0, 0), ERROR, "unreadable-file", f"cannot read it: {file.read_error}"
        )
        for file in source.files
        if file.read_error
    ]
    subjects = registry.DECLARATION, registry.CLASS, registry.SCOPE
    rules = [
        x for subject in subjects for x in registry.rules_for(subject) if x.name in _OPEN_MEANING
    ]
    for rule in rules:
        for file, node, finding in _findings(source, rule):
            is_real = finding.support is None or _ANY_READER.verdict(finding.support)
            if is_real and file in files:
                span = node.locate(finding.span)
                found.append(Diagnostic(file.path, span, ERROR, rule.name, finding.message))
    return sorted(found, key=lambda diagnostic: (diagnostic.path, diagnostic.span))


def _findings(
    source: Source, rule: registry.Rule
) -> Iterator[tuple[SourceFile, Declaration, Finding]]:
    scope = source.scope
    if rule.subject == registry.SCOPE:
        for place, finding in run_rule(rule, None, _ANY_READER, scope):
            yield place.file, place.declaration, finding
    elif rule.subject == registry.CLASS:
        for symbol in scope.symbols:
            for finding in run_rule(rule, symbol.file, _ANY_READER, symbol):
                yield symbol.file, symbol.node, finding
    else:
        # A game of an editor that is not sure to refuse them may bring class kinds of its own.
        unknown = [x for x in scope.symbols if x.node.directive not in DIRECTIVES]
        if source.editor.name == "source2":
            unknown = [x for x in unknown if nearest(x.node.directive, list(DIRECTIVES))]
        nodes = dict.fromkeys(x for x in scope.load.exceptions if not _only_lacks_parenthesis(x[1]))
        nodes |= dict.fromkeys((x.file, x.node) for x in unknown)
        for file, node in nodes:
            yield from ((file, node, x) for x in run_rule(rule, file, _ANY_READER, node))


def _only_lacks_parenthesis(node: Declaration) -> bool:
    """Hammer passes over such a class without a word, so shipped files have them."""
    if len(node.slips) != 1 or node.slips[0].unclosed_helper in ("", "base", "size", "color"):
        return False
    mended = parse_section(apply_edits(node.text, filter(None, [node.slips[0].repair])))
    return not any(declaration.slips for declaration in mended)
