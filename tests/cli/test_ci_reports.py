"""SARIF and GitHub's annotations, against what their readers do with them."""

import io
import sys

import pytest

from fgd_lsp.cli.annotations import Annotation, print_annotations
from fgd_lsp.cli.sarif import _message, _rule
from fgd_lsp.rules.registry import all_rules

BROKEN = '@PointClass = crate\n[\n\tload(string) "Gr\u00f6\u00dfe"\n]\n'


def sarif(run, fixture):
    (log,) = run(fixture, "check", "--format=sarif").json["runs"]
    return log


def test_annotation_is_escaped(run):
    out = run("//- a,b.fgd\n@PointClass base(x%0A) = c []", "check", ".", "--format=github").out
    assert out.startswith(
        "::error file=a%2Cb.fgd,line=1,endLine=1,col=18,endColumn=22,title=unknown-base::"
        "unknown base `x%250A`"
    )


def test_annotation_over_several_lines_has_no_columns(capsys):
    print_annotations([Annotation("notice", "a:b", "one\r\ntwo", None, (1, 2, 3, 4))])
    assert capsys.readouterr().out == "::notice line=1,endLine=3,title=a%3Ab::one%0D%0Atwo\n"


def test_annotations_that_reach_only_the_log_name_their_place(run):
    fixture = "".join(f"@PointClass base(Gone{n}) = c{n} []\n" for n in range(11))
    messages = [x.split("::")[2] for x in run(fixture, "check", "--format=github").out.splitlines()]
    assert messages[9].startswith("unknown base")
    assert messages[10].startswith("main.fgd:11:18: unknown base")


def test_long_message_is_cut_between_characters(capsys):
    print_annotations([Annotation("error", "t", "\U0001f600" * 3000)])
    assert capsys.readouterr().out == "::error title=t::" + "\U0001f600" * 2046 + "...\n"


def test_annotations_are_utf8_in_any_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True))
    print_annotations([Annotation("error", "t", "\u042f\u00e9")])
    assert "\u042f\u00e9".encode() in sys.stdout.buffer.getvalue()


@pytest.mark.parametrize("checkout", [".", "mod"])
def test_paths_start_at_the_checkout_wherever_the_step_runs(run, tmp_path, monkeypatch, checkout):
    run(f"//- {checkout}/fgd/a.fgd\n{BROKEN}//- {checkout}/.git/HEAD\n", "check")
    monkeypatch.setenv("GITHUB_WORKSPACE", str(tmp_path))
    monkeypatch.chdir(tmp_path / checkout / "fgd")
    assert run(None, "check", "--format=github").out.startswith("::error file=fgd/a.fgd,")
    place = sarif(run, None)["results"][0]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "fgd/a.fgd"


def test_sarif_names_rules_and_places(run):
    log = sarif(run, f"//- My Mod.fgd\n{BROKEN}")
    (result,) = log["results"]
    assert log["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "syntax-error"
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "My%20Mod.fgd"},
        "region": {"startLine": 3, "startColumn": 15, "endLine": 3, "endColumn": 22},
    }


def test_sarif_declares_the_line_ends_that_it_counts(run):
    log = sarif(run, BROKEN.replace("\n", "\r"))
    assert log["results"][-1]["locations"][0]["physicalLocation"]["region"]["startLine"] == 3
    assert "\r" in log["newlineSequences"]


def test_sarif_message_holds_no_placeholder_or_link(run):
    assert "`{{`" in sarif(run, "@PointClass = a []\n{")["results"][0]["message"]["text"]
    assert _message(r"`[a\](1)` {0}")["text"] == r"`\[a\\\](1)` {{0}}"
    assert _message(r"`[` in a\b")["text"] == r"`[` in a\b"


def test_every_rule_has_the_descriptions_that_code_scanning_requires():
    for rule in map(_rule, all_rules().values()):
        assert rule["help"]["text"]
        assert 0 < len(rule["shortDescription"]["text"]) <= 1024
        assert 0 < len(rule["fullDescription"]["text"]) <= 1024
