"""Each rule's page is tested: its example must give that rule's diagnostic."""

import re

import pytest

from fgd_lsp.rules import registry
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.running import RAISE_VARIABLE
from scripts.generate import generated_files
from tests.support import project

EXAMPLES = {
    name: example
    for name, rule in registry.all_rules().items()
    if (example := re.search(r"(?ms)^```fgd ?(\S*)\n(.*?)^```", rule.page))
    and rule.subject != registry.MAP
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_gives_its_diagnostic(tmp_path, name):
    editor, text = EXAMPLES[name].groups()
    (tmp_path / "fgd-lsp.toml").write_text('rules.missing-help = "hint"' * (name == "missing-help"))
    made = project(tmp_path, text, *filter(None, [editor]))
    assert [diagnostic.code for diagnostic in diagnose(made.workspace, made.file)] == [name]


def test_generated_files_are_fresh():
    for path, text in generated_files().items():
        assert path.read_text(encoding="utf-8") == text, "run `python scripts/dev.py generate`"


def test_bug_in_a_rule_costs_only_that_rule(tmp_path, monkeypatch, caplog):
    monkeypatch.delenv(RAISE_VARIABLE)
    monkeypatch.setattr("fgd_lsp.rules.fgd.reversed_size.as_number", lambda text: 1 / 0)
    made = project(tmp_path, "@PointClass base(Gone) size(1 1 1, 0 0 0) = crate []")
    assert [x.code for x in diagnose(made.workspace, made.file)] == ["unknown-base"]
    assert "rule reversed-size failed" in caplog.text
    assert "size(1 1 1, 0 0 0)" in caplog.text
