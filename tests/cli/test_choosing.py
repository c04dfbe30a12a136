"""Which files are read, which rules run, and how much of the result is listed."""

import pytest

MIXED = """
@PointClass base(Gone) size(1 1 1, 0 0 0) = a []
@PointClass size(2 2 2, 0 0 0) = b : "B." [ load(integer) "Load" ]
"""
PASTED = "".join(f'@PointClass = c{n} [ load(integer) "Load" ]\n' for n in range(5))


def codes(run, fixture, *arguments):
    return {row["code"] for row in run(fixture, "check", "--format=json", *arguments).json}


def test_no_path_means_the_current_folder(run):
    fixture = "//- mod/a.fgd\n@PointClass base(Gone)  = a []\n"
    assert run(fixture, "check") == run(fixture, "check", ".")
    assert run(fixture, "format").out.startswith("Formatted mod/a.fgd")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("--select=unknown-base", {"unknown-base"}),
        ("--select=unknown-base,Syntax-Error", {"unknown-base", "syntax-error"}),
        ("--select=unknown --select=reversed-size", {"unknown-base", "reversed-size"}),
        ("--ignore=unknown,syntax-error", {"reversed-size"}),
        ("--select=unknown,reversed --ignore=reversed-size", {"unknown-base"}),
        ("--select=missing-help", {"missing-help"}),
    ],
)
def test_select_and_ignore(run, arguments, expected):
    assert codes(run, MIXED, *arguments.split()) == expected


def test_ignored_error_does_not_fail_and_is_not_fixed(run, tmp_path):
    assert run(PASTED, "check", "--fix", "--ignore=syntax-error").status == 0
    assert (tmp_path / "main.fgd").read_text() == PASTED


def test_select_overrides_off_but_keeps_a_configured_severity(run):
    fixture = f'{MIXED}//- fgd-lsp.toml\nrules = {{unknown-base = "off", reversed-size = "hint"}}'
    rows = run(fixture, "check", "--format=json", "--select=unknown-base,reversed-size").json
    assert {(x["code"], x["severity"]) for x in rows} == {
        ("unknown-base", "error"),
        ("reversed-size", "hint"),
    }


def test_select_does_not_hide_a_broken_configuration(run):
    fixture = "//- a.fgd\n//- fgd-lsp.toml\neditor = 1"
    assert codes(run, fixture, "--select=unknown-base") == {"invalid-configuration"}


@pytest.mark.parametrize(
    ("argument", "message"),
    [("--select=unknown-bsae", "did you mean `unknown-base`?"), ("--ignore=,", "name of a rule")],
)
def test_rule_that_does_not_exist_is_refused(run, argument, message):
    status, _, err = run("", "check", argument)
    assert (status, message in err) == (2, True)


def test_statistics_count_by_rule(run):
    fixture = PASTED + "@PointClass base(Gone) = a []"
    assert run(fixture, "check", "--statistics", "--editor=trenchbroom")[:2] == (
        1,
        "5  syntax-error  error    5 fixable\n1  unknown-base  error\n\n"
        "Found 6 errors in 1 file. 5 can be fixed with --fix.\n",
    )
    assert run(fixture, "check", "--statistics", "--format=json").json == [
        {"code": "syntax-error", "severity": "error", "count": 5, "fixable": 5},
        {"code": "unknown-base", "severity": "error", "count": 1, "fixable": 0},
    ]
    assert run(fixture, "check", "--statistics", "--format=sarif").status == 2


def test_text_lists_three_copies_of_a_slip_and_counts_the_rest(run):
    fixture = f"{PASTED}@PointClass base(Gone) = a []\n//- more.fgd\n{PASTED.replace('= c', '= d')}"
    out = run(fixture, "check").out
    assert (out.count("error[syntax-error]"), out.count("error[unknown-base]")) == (3, 1)
    assert "and 7 more like this, in main.fgd and 1 other file; --show-all lists them" in out
    assert "Found 11 errors" in out
    everything = run(None, "check", "--show-all").out
    assert (everything.count("error[syntax-error]"), "more like" in everything) == (10, False)
    assert len(run(None, "check", "--format=json").json) == 11
    assert len(run(None, "check", "--format=github").out.splitlines()) == 11
    assert len(run(None, "check", "--format=sarif").json["runs"][0]["results"]) == 11
