import subprocess
import sys

import pytest

from tests.support import ROOT, run_cli, write_fixture

BROKEN = '@PointClass = crate\n[\n\tload(string) "Gr\u00f6\u00dfe"\n]\n'


def test_text_shows_the_line_and_a_caret(run):
    assert run(BROKEN, "check", "main.fgd", "--editor", "trenchbroom")[:2] == (
        1,
        """\
error[syntax-error]: expected `:` between the type and the label (TrenchBroom will refuse the file)
 --> main.fgd:3:15
  |
3 |     load(string) "Gr\u00f6\u00dfe"
  |                  ^^^^^^^
  = fix: Insert `:`

Found 1 error in 1 file. 1 can be fixed with --fix.
""",
    )


def test_text_names_the_detected_editor(run):
    outcome = run("@PointClass = a [ input B(void) ]", "check", ".")
    assert outcome.status == 0
    assert outcome.out.startswith("Detected Hammer;")


def test_colour_is_used_only_when_wanted(run, monkeypatch):
    assert "\x1b" not in run(BROKEN, "check", ".").out
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert "\x1b[1;31merror" in run(BROKEN, "check", ".").out


def test_file_text_cannot_steer_the_terminal(run):
    assert "\x1b" not in run('@PointClass = a "\x1b[2J" []', "check", ".").out


def test_json_counts_from_one(run):
    assert run(BROKEN, "check", ".", "--format", "json").json == [
        {
            "path": "main.fgd",
            "line": 3,
            "column": 15,
            "end_line": 3,
            "end_column": 22,
            "severity": "error",
            "code": "syntax-error",
            "message": "expected `:` between the type and the label",
        }
    ]


def test_warnings_fail_only_on_request(run):
    fixture = "@PointClass size(1 1 1, 0 0 0) = a []"
    assert run(fixture, "check", ".").status == 0
    assert run(fixture, "check", ".", "--fail-on-warning").status == 1


def test_included_file_gives_its_errors_and_when_isolated_its_warnings(run):
    fixture = """
    //- part.fgd
    @PointClass base(Gone) size(1 1 1, 0 0 0) = a []
    //- main.fgd
    @include "part.fgd"
    """

    def found(*arguments):
        rows = run(fixture, "check", "--format=json", *arguments).json
        return [(row["path"], row["code"]) for row in rows]

    both = [("part.fgd", "unknown-base"), ("part.fgd", "reversed-size")]
    assert found("main.fgd") == both[:1]
    assert found("main.fgd", "--isolated") == found("*.fgd") == both


def test_isolated_ignores_neighbours_and_configuration(run):
    fixture = """
    //- fgd-lsp.toml
    rules.unknown-base = "off"
    //- a.fgd
    @BaseClass = A []
    //- b.fgd
    @PointClass base(A) = b []
    """
    assert run(fixture, "check", "b.fgd").status == 0
    assert run(fixture, "check", "b.fgd", "--isolated").status == 1


def test_mistake_in_the_configuration_fails_the_check(run):
    outcome = run('//- fgd-lsp.toml\neditor = "jack"\n//- a.fgd\n', "check", "a.fgd")
    assert outcome.status == 1
    assert "fgd-lsp.toml:1:1" in outcome.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "gone.fgd"], "no such file or folder: gone.fgd"),
        (["check", ".", "--fgd", "gone.fgd"], "no such file or folder: gone.fgd"),
        (["check", ".", "--editor", "hamer"], "did you mean `hammer`?"),
        (["check", ".", "--format", "xml"], "invalid choice"),
        (["dump"], "required: FILE"),
        (["chekc", "."], "did you mean `fgd-lsp check`?"),
        (["main.fgd"], "did you mean `fgd-lsp check main.fgd`?"),
        (["dump", "."], "it is a folder"),
        (["explain", "unknown-bsae"], "did you mean `unknown-base`?"),
    ],
)
def test_command_that_cannot_run_says_why_in_one_line(run, arguments, message):
    status, out, err = run("", *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_dump_resolves_members_even_with_errors(run):
    fixture = """
    //- base.fgd
    @BaseClass = Lit [ style(choices) : "Style" : 1 : "How." = [ 1 : "On" ]
        input Go(void) : "Goes." ]
    //- main.fgd
    @include "base.fgd"
    @pointclass base(Lit, Gone) = lamp : "A lamp." [ output OnLit(Bool) ]
    """
    outcome = run(fixture, "dump", "main.fgd")
    assert outcome.status == 0
    assert outcome.json["classes"][1] == {
        "name": "lamp",
        "kind": "PointClass",
        "path": "main.fgd",
        "line": 2,
        "description": "A lamp.",
        "bases": ["Lit", "Gone"],
        "properties": [
            {"name": "style", "type": "choices", "label": "Style", "default": "1"}
            | {"description": "How.", "items": [{"value": "1", "label": "On"}], "defined_in": "Lit"}
        ],
        "inputs": [{"name": "Go", "type": "void", "description": "Goes.", "defined_in": "Lit"}],
        "outputs": [{"name": "OnLit", "type": "bool", "description": "", "defined_in": "lamp"}],
    }


def test_explain_prints_the_rules_page(run):
    assert "    @PointClass base(Glwos) = lamp []" in run("", "explain", "unknown-base").out
    assert "unknown-base " in run("", "explain").out


def test_check_of_a_sound_file_loads_no_heavy_library(tmp_path):
    write_fixture(tmp_path, '@AutoVisGroup = "A" [ "B" [ "c" ] ]\n@PointClass studio("a") = c []')
    program = (
        "import sys; from fgd_lsp.cli.main import main; main(['check', sys.argv[1]]); "
        "sys.exit(len({'pygls', 'parsimonious', 'fgd_lsp.maps'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program, tmp_path], cwd=ROOT).returncode == 0


def test_examples_say_what_the_readme_says(capsys):
    found = run_cli(capsys, "check", ROOT / "examples", "--format=json").json
    assert [(x["path"].rpartition("/")[2], x["code"]) for x in found] == [
        ("mistakes.fgd", "unknown-base"),
        ("mistakes.fgd", "syntax-error"),
        ("mistakes.fgd", "default-not-in-choices"),
    ]
