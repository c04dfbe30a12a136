"""Whatever state a file is in, each feature answers at each offset, with sound ranges."""

import contextlib
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide import type_hierarchy
from fgd_lsp.ide.colors import Color, respell, swatches
from fgd_lsp.ide.cursor import cursor_at
from fgd_lsp.ide.folding import folds
from fgd_lsp.ide.inlay_hints import inlay_hints
from fgd_lsp.ide.links import links
from fgd_lsp.ide.outline import outline
from fgd_lsp.ide.refactorings.extract_base import extract_base
from fgd_lsp.ide.refactorings.override_key import overrides
from fgd_lsp.ide.references import highlights, references
from fgd_lsp.ide.rename import RenameError, rename
from fgd_lsp.ide.sections import sections_of
from fgd_lsp.ide.selection import selections
from fgd_lsp.ide.semantic_tokens import marks
from fgd_lsp.ide.signature_help import signature_at
from fgd_lsp.ide.workspace_symbols import workspace_symbols
from fgd_lsp.model.workspace import Workspace

SOUND = (
    '// Top\n// #region\n@include "a.fgd"\n@BaseClass color(1 0 .5) = A [\n\tk(integer) : "K" : 1\n'
    '\tspawnflags(flags) = [\n\t\t1 : "a" : 1\n\t]\n]\n'
    '@PointClass base(A) model({{ k == 1 -> { path: "a" } }}) = b : "B" : "http://a.b" [\n'
    '\tk(integer) // Note\n\n\tc(color255) : "C" : "1 2 3 4"\n]\n// #endregion\n',
    '@snippet desc D = "d"\r\n@snippet kv S = k(string) : #snippet D\r\n@BaseClass = A [\r\n'
    "#snippet kv S\r\ninput I[X](void)\r\n]\r\n"
    "@NPCClass base(A) sphere() noinherit(inp, I) = b [\r\n"
    'radius(npcclass) readonly : "😀" : "b" @resources [ entity b ]\r\n]\r\n@ExtendClass = b []',
    '@struct = s [ k(string) [ a = "b" ] : "K" ]\n'
    "@PointClass base(s) metadata {\na = [ 1 ]\n} = b [\n"
    'j(array:struct:s) ]\n@AutoVisGroup = "A" [\n"B" [ "b" ] ]\n@colorvar c = 1 2 3\n@exclude b',
)
PIECES = (*'"[](){}:=,+@/\\ \r\n', "//", "", '""', "\ufeff", "@PointClass ", "k(", "base(b)")


@st.composite
def damaged_texts(draw):
    text = draw(st.sampled_from(SOUND))
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.sampled_from((0, 1, 1, 5, 20, 999)))
        text = text[:start] + draw(st.sampled_from(PIECES)) + text[end:]
    return text


def opened(text):
    workspace = Workspace()
    return workspace, workspace.open("untitled:damaged", text)


def holds(outer, inner):
    return outer[0] <= inner[0] <= inner[1] <= outer[1]


def assert_apart_and_inside(spans, text):
    ends = [0, *(end for span in spans for end in span), len(text)]
    assert ends == sorted(ends)


def assert_edits_apply(edits, text):
    assert_apart_and_inside(sorted(edit.span for edit in edits), text)


@settings(max_examples=300)
@given(damaged_texts())
def test_features_of_the_whole_file(text):
    workspace, file = opened(text)
    whole = 0, len(text)
    for node, top in outline(file):
        assert holds(whole, node.locate(top.span))
        for entry in top, *top.children:
            assert entry.name.strip()
            assert holds(top.span, entry.span)
            assert holds(entry.span, entry.name_span)
    assert all(0 <= fold.first < fold.last < len(file.lines) for fold in folds(file))
    assert "".join(section.text for section in sections_of(file)) == text
    for section in sections_of(file):
        assert_apart_and_inside([mark[:2] for mark in marks(section)], section.text)
    assert_apart_and_inside([link.span for link in links(workspace, file)], text)
    assert_apart_and_inside([(x.offset,) for x in inlay_hints(workspace, file, whole)], text)
    for swatch in swatches(workspace, file):
        assert holds(whole, swatch.span)
        assert all(0 <= channel <= 1 for channel in swatch.color)
        assert respell(workspace, file, swatch.span, Color(0, 0, 0)).startswith("0")
    for match in run_to_end(workspace_symbols(workspace, "k")):
        assert text[slice(*match.place.span)] == match.name


@settings(max_examples=60)
@given(damaged_texts())
def test_features_at_every_offset(text):
    workspace, file = opened(text)
    scope = workspace.scope_of(file)
    for offset in range(len(text) + 1):
        chain = [(offset, offset), *selections(file, offset)]
        assert all(holds(outer, inner) for inner, outer in pairwise(chain))
        assert chain[-1] == (0, len(text))
        if signature := signature_at(file, offset):
            assert_apart_and_inside([x.span for x in signature.parameters], signature.label)
        if symbol := type_hierarchy.class_at(scope, file, offset):
            for base in type_hierarchy.supertypes(scope, symbol):
                assert symbol in run_to_end(type_hierarchy.subtypes(workspace, base))
        cursor = cursor_at(file, offset)
        if family := cursor and run_to_end(references(workspace, cursor)):
            assert cursor in family.uses
            assert highlights(workspace, cursor) == family.uses
            assert_apart_and_inside([use.span for use in family.uses], text)
        with contextlib.suppress(RenameError):
            assert_edits_apply(run_to_end(rename(workspace, file, offset, "new")).edits[file], text)
        extraction = extract_base(workspace, file, (offset, min(offset + 9, len(text))))
        for action in filter(None, (extraction, *overrides(workspace, file, (offset, offset)))):
            assert_edits_apply(action.edits, text)
