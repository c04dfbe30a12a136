"""Properties that hold for any text. The quick tests and the long fuzzing run both use them."""

from fgd_lsp.files.source import apply_edits
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.fixing import fix_all
from fgd_lsp.syntax.document import Document
from fgd_lsp.syntax.parser import parse_section
from tests.trees import shape


def untitled(text, editor=None, name="untitled:fuzz.fgd"):
    workspace = Workspace(overrides=Settings(editors=(editor,) if editor else ()))
    return workspace, workspace.open(name, text)


def assert_routes_agree(text):
    for section in dict.fromkeys(node.text for node in Document(text).declarations):
        fused, plain = parse_section(section), parse_section(section, fused=False)
        assert [shape(node) for node in fused] == [shape(node) for node in plain]


def check_diagnostics(text, editor=None, name="untitled:fuzz.fgd"):
    for diagnostic in diagnose(*untitled(text, editor, name)):
        assert 0 <= diagnostic.span[0] <= diagnostic.span[1] <= len(text), diagnostic
        assert diagnostic.message and "\n" not in diagnostic.message, diagnostic
        for fix in diagnostic.fixes:
            spans = sorted(edit.span for edit in fix.edits)
            bounds = [0, *(bound for span in spans for bound in span), len(text)]
            assert bounds == sorted(bounds), diagnostic


def check_fixes(text, editor=None):
    workspace, file = untitled(text, editor)
    before = diagnose(workspace, file)
    for diagnostic in before:
        for fix in (fix for fix in diagnostic.fixes if fix.is_safe):
            workspace.set_text(file, apply_edits(text, fix.edits))
            after = diagnose(workspace, file)
            if diagnostic.code == "syntax-error":
                # Mending a slip lets the rules see what it hid, including the next slip.
                assert diagnostic[:5] not in [x[:5] for x in after], diagnostic
            else:
                assert _count(after, "syntax-error") <= _count(before, "syntax-error"), diagnostic
                assert _errors(after) <= _errors(before), diagnostic
                assert diagnostic[:5] not in [x[:5] for x in after], diagnostic
    workspace.set_text(file, text)
    workspace.set_text(file, fix_all(workspace, file).text)
    assert fix_all(workspace, file).text == file.text


def _count(diagnostics, code):
    return sum(diagnostic.code == code for diagnostic in diagnostics)


def _errors(diagnostics):
    return sum(diagnostic.severity == "error" for diagnostic in diagnostics)
