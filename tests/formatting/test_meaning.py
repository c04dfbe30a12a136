"""Formatting changes nothing that any reader sees, and a second run changes nothing at all."""

import re
from itertools import pairwise

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fgd_lsp.files.source import apply_edits
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.findings import ERROR
from fgd_lsp.syntax.document import Document
from tests.formatting.helpers import edits_for, formatted, read_by_srctools, token_texts
from tests.formatting.texts import damaged_texts, spaced_texts


def meaning(text):
    def member(node):
        items = [(x.value, x.label, x.help(True), x.help(False), x.tags) for x in node.items or ()]
        return node.kind, node.name, node.type, node.label, node.default, node.help, items

    def helper(node):
        tree = node.expression and node.expression.tree
        return node.name, tree and [(x.kind, x.text) for x in tree.walk()]

    return [
        (x.directive, len(x.slips), [*map(helper, x.helpers)], [*map(member, x.members)])
        for x in Document(text).declarations
    ]


def errors_in(text, editor):
    workspace = Workspace(isolated=True)
    workspace.project.overrides = workspace.project.overrides._replace(editors=(editor,))
    file = workspace.open("untitled:main", text)
    return {found.code for found in diagnose(workspace, file) if found.severity == ERROR}


def check_harmless(text):
    edits = edits_for(text)
    assert all(not (text[slice(*span)] + new).strip(" \t\r\n") for span, new in edits)
    assert all(a.span[1] < b.span[0] for a, b in pairwise(edits))
    result = apply_edits(text, edits)
    assert edits_for(result) == []
    assert meaning(result) == meaning(text)
    if (before := read_by_srctools(text)) is not None:
        assert read_by_srctools(result) == before
    return result


@settings(max_examples=300)
@given(spaced_texts(), st.sampled_from(list(EDITORS)))
def test_any_spacing_keeps_its_meaning(text, editor):
    result = check_harmless(text)
    assert token_texts(result) == token_texts(text)
    assert errors_in(text, editor) or not errors_in(result, editor)


@given(spaced_texts())
def test_no_line_break_is_left_that_srctools_refuses(text):
    text = re.sub("//.*| / ", " ", text)
    # An expression keeps its lines, and so does a declaration with a syntax error.
    assume("model(" not in text and not any(x.slips for x in Document(text).declarations))
    assert "line-layout" not in errors_in(formatted(text), "srctools")


@settings(max_examples=300)
@given(damaged_texts())
def test_damaged_text_keeps_its_meaning_and_its_damaged_parts(text):
    result = check_harmless(text)
    for node in Document(text).declarations:
        assert not node.slips or node.text[slice(*node.span)] in result


@given(spaced_texts(), st.data())
def test_any_range_keeps_the_meaning(text, data):
    span = sorted(data.draw(st.integers(0, len(text))) for _ in range(2))
    assert meaning(formatted(text, tuple(span))) == meaning(text)


@pytest.mark.parametrize(
    "text",
    [
        "@PointClass a(" + "(\n" * 50_000,
        "@PointClass a(" + "{\n" * 20_000 + "}" * 20_000 + ") = a []",
        "@BaseClass = A [" + "k(string) " * 20_000 + "]",
        "@BaseClass = A [" + "\n  // comment" * 20_000 + "\n]",
    ],
    ids=["unclosed", "nested", "one line", "comments"],
)
def test_the_result_stays_in_proportion_on_hostile_sizes(text):
    result = formatted(text)
    assert "".join(result.split()) == "".join(text.split())
    assert len(result) < 10 * len(text)
