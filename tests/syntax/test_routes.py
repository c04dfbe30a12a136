"""The fused and the plain route agree, and so do an edited document and a fresh one."""

import re
import subprocess
import sys
from collections import Counter

from hypothesis import given, settings, strategies

from fgd_lsp.syntax.document import Document
from fgd_lsp.syntax.fusion import render_store
from fgd_lsp.syntax.grammar_file import grammar_text
from fgd_lsp.syntax.lines import LineIndex
from fgd_lsp.syntax.parser import parse_section
from fgd_lsp.syntax.patterns import STORE_PATH
from fgd_lsp.syntax.plain import match_rule
from fgd_lsp.syntax.records import Captures
from tests.fuzzing import assert_routes_agree
from tests.support import ROOT
from tests.trees import SAMPLER, damaged_texts, edited, edits, fragments, placed, shape

SOUND = """@PointClass base(A) studio("a") = c : "C" [
\ta(choices) readonly : "A" : 1 : "H" + "I" = [ 1 : "B" "x" : "C" ] // Note.
\tinput b[T](void) : "B"
\tc(flags) = [ 1 : "D" : 0 2 : "E" : 1 ]
\t#snippet input D
]"""


def test_sound_text_takes_the_fused_route():
    assert not isinstance(parse_section(SOUND)[0].record, Captures)
    assert isinstance(parse_section(SOUND, fused=False)[0].record, Captures)


@settings(max_examples=150)
@given(damaged_texts)
def test_routes_agree_on_damaged_text(text):
    assert_routes_agree(text)


@settings(max_examples=600)
@given(strategies.lists(edits, max_size=2))
def test_routes_agree_on_nearly_sound_text(series):
    assert_routes_agree(edited(SOUND, series))


def test_routes_agree_on_text_cut_off_anywhere():
    for end in range(len(SOUND)):
        assert_routes_agree(SOUND[:end])


@given(strategies.text() | strategies.lists(fragments).map("".join))
def test_grammar_matches_any_text(text):
    assert match_rule("section", text, fused=False).end() == len(text)
    assert_routes_agree(text)


@settings(max_examples=150)
@given(strategies.lists(edits, max_size=8))
def test_edited_document_equals_a_fresh_one(series):
    text = SAMPLER
    document, lines = Document(text), LineIndex(text)
    for edit in series:
        start, end, insertion = placed(edit, text)
        text = text[:start] + insertion + text[end:]
        document.replace(start, end, len(insertion), text)
        lines.replace(start, end, len(insertion), text)
    assert list(map(shape, document.declarations)) == list(map(shape, Document(text).declarations))
    fresh = LineIndex(text)
    assert all(lines.position(x) == fresh.position(x) for x in range(len(text) + 1))


def test_edit_parses_only_what_it_touches():
    document = Document(SAMPLER)
    before = list(document.declarations)
    start = SAMPLER.index("Reach")
    document.replace(start, start, 1, f"{SAMPLER[:start]}X{SAMPLER[start:]}")
    assert [node.name for node in document.declarations if node not in before] == ["lamp"]


def test_stored_patterns_are_those_of_the_grammar():
    with open(STORE_PATH, encoding="utf-8") as file:
        assert file.read() == render_store(), "run `python scripts/dev.py generate`"


def test_no_rule_is_defined_twice_or_never_used():
    code = re.sub(r'(?m)^#.*|~?r?"(?:[^"\\]|\\.)*"[ias]*', "", grammar_text())
    defined = re.findall(r"(?m)^(\w+)\s*=", code)
    assert len(defined) == len(set(defined))
    unused = {name for name, count in Counter(re.findall(r"\w+", code)).items() if count == 1}
    entry_points = {"section", "section_start", "argument", "model_arguments", "token"}
    assert unused & set(defined) == entry_points


def test_grammar_works_without_the_regex_package():
    program = """
import sys
sys.modules["regex"] = None
from fgd_lsp.syntax.fusion import render_store
from fgd_lsp.syntax.parser import parse_section
from tests.trees import SAMPLER, shape
print(ascii([render_store(), [shape(x) for x in parse_section(SAMPLER, fused=False)]]))
"""
    run = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    expected = [render_store(), [shape(x) for x in parse_section(SAMPLER, fused=False)]]
    assert run.stdout.strip() == ascii(expected), run.stderr
