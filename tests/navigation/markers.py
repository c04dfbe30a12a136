"""In these fixtures, «guillemets» mark the ranges that a feature is expected to find."""

import re

from fgd_lsp.files.source import apply_edits
from fgd_lsp.syntax.nodes import Edit
from tests.support import project, split_fixture


def unmarked(fixture):
    return re.sub("[«»]", "", fixture)


def marked_project(folder, fixture, *editors):
    return project(folder, unmarked(fixture), *editors)


def expected_texts(fixture):
    return {name: text.replace("$0", "") for name, text in split_fixture(fixture).items()}


def texts_after(project, fixture, edits):
    """Every file of the fixture, by name, with the edits that are given for it."""
    files = {name: project.named(name) for name in split_fixture(fixture)}
    assert edits.keys() <= set(files.values())
    return {name: apply_edits(file.text, edits.get(file, ())) for name, file in files.items()}


def assert_marked(project, fixture, places):
    """`places` are pairs of a file and a span."""
    edits = {}
    for file, span in places:
        edits.setdefault(file, []).append(Edit(span, f"«{file.text[slice(*span)]}»"))
    assert texts_after(project, fixture, edits) == expected_texts(fixture)
