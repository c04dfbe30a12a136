import re
from collections import Counter
from itertools import islice

import pytest

from fgd_lsp.rules.engine import diagnose
from fgd_lsp.syntax.nodes import ClassDeclaration
from tests.corpus.verdicts import errors_of, show
from tests.fuzzing import assert_routes_agree, check_fixes
from tests.slips import slips_in
from tests.support import CORPUS, SHARED, corpus_fgds, load, needs_shared, read_table, run_cli

pytestmark = needs_shared

# Every error in a root when no editor is named: its rule and a word of its message.
REAL_MISTAKES = {
    "goldsrc/condition-zero/condition-zero.fgd": {
        ("misplaced-list", "`integer`"),  # A list of choices on an integer.
        ("unknown-base", "`Angle`"),  # The base is called Angles.
    },
    "goldsrc/resident-evil-valiant/resident-evil-valiant.fgd": {("syntax-error", "has no body")},
    "goldsrc/spirit/spirit.fgd": {("syntax-error", "has no body")},
    # The header was commented out, and its body left behind.
    "jack/gunman/gunman.fgd": {("syntax-error", "outside a class")},
    "quake/trenchbroom-fixtures/parseIncludeEscapingBasePath/host.fgd": {
        ("unknown-base", "`Appearflags`")
    },
    "quake/trenchbroom-older/Quake.fgd": {("unknown-base", "`Killarget`")},
    "quake/trenchbroom-older/Teamfortress.fgd": {("unknown-base", "`Killarget`")},
    "quake/trenchbroom-older/Quoth2.fgd": {("unknown-base", "`Name`")},
    "quake/trenchbroom-older/heretic2.fgd": {("unknown-base", "`Keys`")},
    # These need a newer base.fgd than the one beside them.
    "source/valve-games/portal.fgd": {("unknown-base", "`Reflection`")},
    "source/valve-games/portal2.fgd": {("unknown-base", "`Reflection`")},
    "source2/valve-games/hlvr.fgd": {("unknown-base", "`SystemLevelChoice`")},
    # The included file lies beside it, not under tools/.
    "source2/valve-games/workshop_addoninfo.fgd": {("missing-include", "`tools/")},
}


def name_of(path):
    return path.relative_to(CORPUS / "fgd").as_posix()


def class_names(file):
    nodes = file.document.declarations
    return Counter(node.name for node in nodes if isinstance(node, ClassDeclaration))


@pytest.mark.parametrize("path", corpus_fgds("root"), ids=name_of)
def test_root_has_only_its_real_mistakes(path):
    expected = REAL_MISTAKES.get(name_of(path), set())
    found = {
        (x.code, next((word for _, word in expected if word in x.message), x.message))
        for _, x in errors_of(path, isolated=False)
    }
    assert found == expected


def test_no_file_that_a_reader_loads_has_an_error():
    for row in read_table(SHARED / "verdicts/files.tsv"):
        if "loads" in (row["trenchbroom"], row["hammer"], row["srctools"]):
            assert errors_of(CORPUS / row["path"], isolated=False) == [], row["path"]


def test_every_class_is_indexed():
    opener = re.compile(r"(?im)^[ \t]*@(?:\w*class|struct|vdata\w*|model\w+)\b")
    for path in corpus_fgds(database=True):
        _, file = load(path)
        names = class_names(file)
        assert (names.total(), names[""]) == (len(opener.findall(file.text)), 0), path


def test_database_has_no_error_as_a_folder_or_as_one_file(capsys):
    folder = CORPUS / "fgd/srctools/hammeraddons"
    for path in folder, next(folder.glob("point/npc/npc_c*.fgd")):
        found = run_cli(capsys, "check", path, "--format=json").json
        assert [x for x in found if x["severity"] == "error"] == []


@pytest.mark.parametrize("half", [0, 1])
def test_routes_agree(half):
    seen = set()
    for path in corpus_fgds(database=True):
        for node in load(path)[1].document.declarations:
            if len(node.text) % 2 == half and node.text not in seen:
                seen.add(node.text)
                assert_routes_agree(node.text)


@pytest.mark.parametrize(
    ("name", "editor"),
    [("jack/quake3/quake3.fgd", "hammer"), ("quake/trenchbroom-older/pball2.fgd", "trenchbroom")],
)
def test_fixes_hold_on_real_files(name, editor):
    check_fixes(load(CORPUS / "fgd" / name)[1].text, editor)


@pytest.mark.parametrize(
    ("editor", "names"),
    [
        (
            "trenchbroom",
            ["quake/quake/Quake.fgd", "quake/copper/copper.fgd", "quake/wrath/wrath.fgd"],
        ),
        ("hammer", ["source/sdk-2004/base.fgd", "goldsrc/half-life/half-life.fgd"]),
    ],
)
def test_one_slip_gives_one_error_on_its_line(capsys, editor, names):
    noticed = on_line = single = 0
    for name in names:
        workspace, file = load(CORPUS / "fgd" / name, editor)
        text, classes = file.text, class_names(file)
        for slip in islice(slips_in(text, seed=2026), 400):
            workspace.set_text(file, slip.applied_to(text))
            assert (classes - class_names(file)).total() <= 1, slip
            errors = [x for x in diagnose(workspace, file) if x.severity == "error"]
            if errors:  # Many slips, such as a misspelt key name, leave a valid file.
                noticed += 1
                on_line += file.lines.line_of(errors[0].span[0]) == file.lines.line_of(slip.start)
                single += len(errors) == 1
    shares = f"{on_line / noticed:.1%} on its line, {single / noticed:.1%} with one error"
    show(capsys, f"{editor}: of {noticed} slips that give an error, {shares}")
    assert noticed >= 0.75 * 400 * len(names)
    assert on_line >= 0.93 * noticed
    assert single >= 0.90 * noticed
