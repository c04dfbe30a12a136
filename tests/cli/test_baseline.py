import shutil

import pytest

from fgd_lsp.files.limits import MAX_DIAGNOSTICS_PER_FILE

OLD = """\
@PointClass base(Gone) = crate : "Caf\u00e9"
[
	load(integer) "Load"
]
@PointClass base(Gone) = barrel []
"""
# As version 1 was first written. It must stay readable, so never edit it.
STORED = r"""{
  "version": 1,
  "findings": [
    {"path": "main.fgd", "code": "syntax-error", "within": "crate", "marked": "\"Load\"", "source": "load(integer) \"Load\"", "count": 1},
    {"path": "main.fgd", "code": "unknown-base", "within": "barrel", "marked": "Gone", "source": "@PointClass base(Gone) = barrel []", "count": 1},
    {"path": "main.fgd", "code": "unknown-base", "within": "crate", "marked": "Gone", "source": "@PointClass base(Gone) = crate : \"Caf\u00e9\"", "count": 1}
  ]
}
"""  # noqa: E501


@pytest.fixture
def record(run):
    def record(fixture, *arguments):
        assert run(fixture, "check", "--write-baseline=known.json", *arguments).status == 0

    return record


@pytest.fixture
def new(run):
    def new(fixture, *arguments, baseline="known.json"):
        rows = run(fixture, "check", "--baseline", baseline, "--format=json", *arguments).json
        return [(row["line"], row["code"]) for row in rows]

    return new


def test_writing_gives_the_documented_format(record, tmp_path):
    record(OLD)
    assert (tmp_path / "known.json").read_bytes() == STORED.encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_first_version_is_read_however_it_was_saved(run, tmp_path, encoding):
    (tmp_path / "known.json").write_bytes(STORED.replace("\n", "\r\n").encode(encoding))
    status, out, _ = run(OLD, "check", "--baseline=known.json", "--fail-on-warning")
    assert (status, "The baseline hides 3 known findings." in out) == (0, True)


@pytest.mark.parametrize(
    "later",
    [
        f"// A header.\n\n@PointClass = first []\n{OLD}",
        "@PointClass base(Gone) = barrel []\n" + OLD.rpartition("@")[0],
        OLD.replace("\n", "\r\n"),
        OLD.replace("\t", "    ").replace(" = ", "="),
        OLD.replace("Caf\u00e9", "Another text").replace("[]", "[] // A comment."),
    ],
    ids=["moved", "reordered", "line ends", "white space", "edited line"],
)
def test_entries_survive(record, new, later):
    record(OLD)
    assert new(later) == []


def test_entries_survive_another_editor_and_encoding(record, new, tmp_path):
    record(OLD)
    (tmp_path / "main.fgd").write_bytes(OLD.encode("cp1252"))
    assert new(None, "--editor=trenchbroom") == []


def test_entries_survive_a_release_that_marks_another_part_of_the_line(new, tmp_path):
    (tmp_path / "known.json").write_text(STORED.replace('"Gone"', '"base(Gone)"'))
    assert new(OLD) == []


def test_new_copy_of_a_known_slip_is_reported_where_it_is(record, new, run):
    record(OLD)
    assert new(OLD.replace("[\n", '[\n\tmass(integer) "Load"\n')) == [(3, "syntax-error")]
    assert new(OLD.replace("barrel", "keg")) == [(5, "unknown-base")]
    assert new(OLD.replace("(Gone) = b", "(Gone, Lost) = b")) == [(5, "unknown-base")]
    assert run(None, "check", "--baseline=known.json").status == 1


def test_same_slip_in_another_file_is_new(record, new):
    record(f"//- a/main.fgd\n{OLD}")
    assert len(new(f"//- b/main.fgd\n{OLD}", "b")) == 3


def test_it_holds_in_another_checkout_from_any_folder(run, new, tmp_path, monkeypatch):
    fixture = f'//- game/base.fgd\n{OLD}//- mod/fgd/a.fgd\n@include "base.fgd"\n@PointClass = ['
    settings = '\n//- mod/fgd-lsp.toml\ninclude-paths = ["../game"]'
    run(fixture + settings, "check", "mod", "--write-baseline=mod/ci/known.json")
    assert "game/base.fgd" in (tmp_path / "mod/ci/known.json").read_text()
    other = shutil.copytree(tmp_path / "mod", tmp_path / "elsewhere/deep/clone")
    shutil.move(tmp_path / "game", tmp_path / "elsewhere/bin")
    (other / "fgd-lsp.toml").write_text('include-paths = ["../../bin"]')
    (other / "fgd/a.fgd").rename(other / "moved").rename(other / "fgd/A.fgd")
    monkeypatch.chdir(other / "fgd")
    assert {x["path"][-5:] for x in run(None, "check", "--format=json").json} == {"e.fgd", "A.fgd"}
    assert new(None, baseline="../ci/known.json") == []


def test_findings_past_the_limit_of_a_report_are_recorded(record, new):
    lines = [
        f"@PointClass size(1 1 1, 0 0 0) = c{n} []\n" for n in range(MAX_DIAGNOSTICS_PER_FILE + 3)
    ]
    record("".join(lines[:-1]))
    assert new("".join(lines[1:])) == [(len(lines) - 1, "reversed-size")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 2}', "has version 2, which needs a newer fgd-lsp"),
        ('{"version": 1,\n<<<<<<< HEAD', "known.json:2: the baseline is not valid JSON"),
        ("[]", "it has no `version`"),
        ('{"version": 1}', "no list of `findings`"),
        (STORED.replace('"within": "barrel"', '"within": 5'), "finding 2 has no valid `within`"),
    ],
    ids=["newer", "conflict", "list", "empty", "entry"],
)
def test_baseline_that_cannot_be_read_stops_the_check(run, tmp_path, text, message):
    assert "make it with --write-baseline" in run(OLD, "check", "--baseline=known.json").err
    (tmp_path / "known.json").write_text(text)
    status, out, err = run(None, "check", "--baseline=known.json")
    assert (status, out, message in err) == (2, "", True)


def test_only_a_baseline_is_overwritten(run, record, tmp_path):
    assert "will not overwrite" in run(OLD, "check", "--write-baseline", "main.fgd").err
    assert (tmp_path / "main.fgd").read_bytes() == OLD.encode()
    for text in STORED.replace("  ]", "======="), '{"findings": [], "version": 1}', "":
        (tmp_path / "known.json").write_text(text)
        record(None)
        assert (tmp_path / "known.json").read_text() == STORED


def test_mistake_in_the_configuration_is_not_recorded(run, tmp_path):
    outcome = run(f"{OLD}//- fgd-lsp.toml\neditor = 1", "check", "--write-baseline=known.json")
    assert (outcome.status, (tmp_path / "known.json").exists()) == (2, False)


def test_repeats_in_a_map_are_known_one_by_one(record, new):
    def level(*names):
        lamps = "".join(f'{{\n"classname" "lamp"\n"targetname" "{x}"\n}}\n' for x in names)
        return f'@SolidClass = worldspawn []\n//- a.map\n{{\n"classname" "worldspawn"\n}}\n{lamps}'

    record(level("a", "b", "c"), "--fgd=main.fgd")
    assert new(level("c", "b"), "--fgd=main.fgd") == []
    assert new(level("a", "d", "c"), "--fgd=main.fgd") == [(9, "map-unknown-class")]
