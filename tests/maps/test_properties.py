"""What must hold for any text, however damaged."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import apply_edits
from fgd_lsp.ide.maps.completion import proposals
from fgd_lsp.ide.maps.cursor import subject_at
from fgd_lsp.ide.maps.definition import definitions
from fgd_lsp.ide.maps.folding import folds
from fgd_lsp.ide.maps.hover import describe
from fgd_lsp.ide.maps.outline import entry_of
from fgd_lsp.maps.level import level_of
from fgd_lsp.maps.reader import read_map
from fgd_lsp.maps.vmf import reader as vmf_reader
from fgd_lsp.rules.engine import diagnose
from tests.maps.checking import Mod
from tests.maps.texts import (
    FULL_QUAKE_MAP,
    FULL_VMF,
    brush,
    entity,
    outputs,
    patch,
    quake_map,
    thing,
    vmf,
)

WIRED_VMF = vmf(
    entity("ligth", targetname="lamp"),
    entity("light", stlye=1, spawnflags=3, target="lmap", targetname="bulb"),
    entity("func_instance", file="level.vmf", targetname="room", replace01="$a b"),
    entity("func_door", outputs("OnOpne bulb,TrunOn,,0,-1", "OnOpen room,instance:a;B,1,0,1")),
)
WIRED_MAP = quake_map(thing("light", patch(), brush(faces=2), Style=1, target="a", _tb_layer=1))
PIECES = [*'{}()[]"\\/;*,$! \t\r\n\x1a\x1b\0\u00a0\u201c\ufeff\u0130\u00b2😀', "//", "1e999", "-"]
PIECES += ["hidden{", "entity\n{\n", "solid", '"id" "1"\n', "<<<<<<<", "=======", "patchDef2{"]
NAMES = ("level.vmf", "level.map")


@st.composite
def damaged_maps(draw, vmfs=(FULL_VMF, WIRED_VMF), maps=(FULL_QUAKE_MAP, WIRED_MAP)):
    """A name and a text."""
    name, text = draw(
        st.sampled_from([(NAMES[0], x) for x in vmfs] + [(NAMES[1], x) for x in maps])
    )
    for _ in range(draw(st.integers(0, 5))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.sampled_from((0, 0, 1, 1, 5, 80, len(text))))
        text = (
            text[:start] + "".join(draw(st.lists(st.sampled_from(PIECES), max_size=3))) + text[end:]
        )
    return name, text


@pytest.fixture(scope="module")
def mod():
    with TemporaryDirectory() as folder:
        yield Mod(Path(folder))


def assert_inside(span, text):
    assert 0 <= span[0] <= span[1] <= len(text)


@given(st.sampled_from(NAMES), st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_readers_accept_any_text(name, noise):
    text = '{"classname" "a"' + noise if name == "level.map" else noise
    document = run_to_end(read_map(name, text))
    for fault in document.faults:
        assert_inside(fault.span, text)
    assert all(0 <= offset <= len(text) for offset in document.folds)


@settings(max_examples=300)
@given(damaged_maps())
def test_findings_lie_inside_the_map_and_each_fix_removes_its_own(mod, named):
    workspace, file = mod.load(named[1], named[0])
    text, found = file.text, diagnose(workspace, file)
    errors = sum(each.severity == "error" for each in found)
    for diagnostic in found:
        assert_inside(diagnostic.span, text)
        for fix in diagnostic.fixes:
            workspace.set_text(file, apply_edits(text, fix.edits))
            after = diagnose(workspace, file)
            assert diagnostic.message not in [each.message for each in after]
            assert sum(each.severity == "error" for each in after) <= errors


@settings(max_examples=40)
@given(damaged_maps(vmfs=(WIRED_VMF,), maps=(WIRED_MAP,)))
def test_every_feature_answers_at_every_offset(mod, named):
    level = run_to_end(level_of(*mod.load(named[1], named[0])))
    if level is None:
        return
    text = level.file.text
    for entry in map(entry_of, level.document.entities):
        assert entry.name.strip()
        assert entry.span[0] <= entry.name_span[0] <= entry.name_span[1] <= entry.span[1]
        assert_inside(entry.span, text)
    for fold in folds(level.file, level.document):
        assert fold.first < fold.last < len(level.file.lines)
    for offset in range(len(text) + 1):
        if subject := subject_at(level, offset):
            assert_inside(subject.field.span, text)
            describe(level, subject)
            for file, span in definitions(level, subject):
                assert_inside(span, file.text)
        for proposal in proposals(level, offset):
            assert proposal.span[0] <= offset <= proposal.span[1]
            assert not {"\r", "\n"} & set(text[slice(*proposal.span)])


@given(damaged_maps(vmfs=(FULL_VMF,), maps=()))
def test_shortcut_for_common_blocks_changes_nothing(named):
    def read():
        document = run_to_end(read_map(*named))
        return document.faults, document.side_ids, document.compiled_sides, document.folds

    with_shortcut = read()
    with pytest.MonkeyPatch.context() as patched:
        patched.setattr(vmf_reader._Builder, "take_whole", lambda *_: 0)
        assert read() == with_shortcut
