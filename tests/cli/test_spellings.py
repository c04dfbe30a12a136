"""Editors and severities as people spell them, wherever they can be named."""

import json
import re

import jsonschema
import pytest

from fgd_lsp.language.editor_names import PATTERNS
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.settings import SEVERITY_SPELLINGS, read_settings
from tests.support import ROOT, run_cli, write_fixture

SCHEMA = json.loads((ROOT / "editors" / "vscode" / "fgd-lsp.schema.json").read_bytes())
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
SPELLINGS = {
    "worldcraft": ["WorldCraft 3.3", "Hammer 3", "hammer3", "Valve Hammer Editor 3.5", "VHE"],
    "jack": ["JACK", "J.A.C.K", "Jackhammer"],
    "trenchbroom": ["Trench Broom", "TB", "TrenchBroom 2024.1"],
    "hammer": ["HAMMER", "Hammer 4.1", "Hammer (Source SDK 2013)"],
    "hammer-csgo": ["hammer_csgo", "Hammer CS:GO", "CSGO"],
    "hammer++": ["hammerplusplus", "hammer-plus-plus", "Hammer ++", "hammerpp", "H++"],
    "strata": ["Strata Source"],
    "source2": ["Source 2", "source-2", "Hammer 5", "Hammer (Source 2)"],
    "srctools": ["SrcTools"],
}


@pytest.mark.parametrize("name", EDITORS)
def test_settings_and_schema_take_each_spelling(name):
    for spelling in (name, EDITORS[name].title, *SPELLINGS[name]):
        values = {"editors": [spelling], "games": [{"folder": "a", "editors": [spelling]}]}
        settings, mistakes = read_settings(values, "/")
        assert (settings.editors, settings.games[0].editors, mistakes) == ((name,), (name,), [])
        VALIDATOR.validate(values)


@pytest.mark.parametrize("spelling", ["radiant", "hammer+", "hammer 30", "source", "jack 2 b", ""])
def test_other_names_are_refused(spelling):
    assert read_settings({"editors": [spelling]}, "/")[1]
    assert not VALIDATOR.is_valid({"editors": [spelling]})


@pytest.mark.parametrize(
    ("spelling", "severity"),
    [("Error", "error"), ("WARN", "warning"), ("Information", "info"), ("Off", "off")],
)
def test_severity_in_any_case(spelling, severity):
    values = {"rules": {"unknown-base": spelling}}
    assert read_settings(values, "/")[0].rules == (("unknown-base", severity),)
    VALIDATOR.validate(values)


def test_command_line_takes_a_title(capsys, tmp_path):
    path, _ = write_fixture(tmp_path, "@PointClass base(Gone) = a []")
    assert "J.A.C.K." in run_cli(capsys, "check", path, "--editor", "J.A.C.K.").out


def test_schema_repeats_the_tables():
    def in_any_case(patterns):  # JSON Schema has no flag for it.
        source = re.sub(r"(\[[^]]*\])|([a-z])", lambda m: m[1] or f"[{m[2]}]", "|".join(patterns))
        return f"^({re.sub('[a-z]', lambda m: m[0] + m[0].upper(), source)})$"

    definitions = SCHEMA["definitions"]
    assert definitions["editors"]["items"]["anyOf"][1]["pattern"] == in_any_case(PATTERNS.values())
    assert definitions["severity"]["anyOf"][1]["pattern"] == in_any_case(SEVERITY_SPELLINGS)
