"""Checks diagnostics against `// error: rule` markers. An unmarked diagnostic fails the test."""

import re
import textwrap

from fgd_lsp.files.source import apply_edits
from fgd_lsp.rules.engine import diagnose
from tests.support import project, split_fixture

_MARKER = re.compile(r"\b(error|warning|info|hint): ([a-z-]+)")


def check(folder, fixture, *editors):
    """Returns the messages."""
    made = project(folder, fixture, *editors)
    expected, found, messages = [], [], []
    for name in split_fixture(fixture):
        file = made.named(name)
        for number, line in enumerate(file.text.split("\n"), 1):
            expected += [(name, number, *marker) for marker in _MARKER.findall(line)]
        for diagnostic in diagnose(made.workspace, file):
            line = file.lines.line_of(diagnostic.span[0]) + 1
            found.append((name, line, diagnostic.severity, diagnostic.code))
            messages.append(diagnostic.message)
    assert sorted(found) == sorted(expected), messages
    return messages


def check_fix(folder, before, after, *editors, is_safe):
    """Applies the first fix of the first diagnostic, which must then be gone."""
    made = project(folder, before, *editors)
    diagnostic = diagnose(made.workspace, made.file)[0]
    fix = diagnostic.fixes[0]
    made.workspace.set_text(made.file, apply_edits(made.file.text, fix.edits))
    assert made.file.text == textwrap.dedent(after).lstrip("\n")
    assert fix.is_safe == is_safe
    assert diagnostic.code not in [x.code for x in diagnose(made.workspace, made.file)]


def in_class(members):
    return f'@PointClass = crate : "A crate."\n[\n{members}\n]\n'
