"""What is in the .vsix, and that its declarations agree with the server."""

import json
import re
import tomllib

import jsonschema
import pytest
from packaging.requirements import Requirement

import fgd_lsp
from fgd_lsp.language.editors import EDITORS as LEVEL_EDITORS
from fgd_lsp.rules.registry import all_rules
from tests.editors.tools import EDITORS, EXTENSION, ROOT, run

MANIFEST = json.loads((EXTENSION / "package.json").read_bytes())
SETTINGS = MANIFEST["contributes"]["configuration"]["properties"]
SCHEMA = json.loads((EXTENSION / "fgd-lsp.schema.json").read_bytes())


def test_one_small_file_serves_every_platform(vsix, packaged):
    assert vsix.stat().st_size < 15_000_000
    compiled = {".so", ".pyd", ".dll", ".node", ".pyc"}
    assert [file for file in packaged.rglob("*") if file.suffix in compiled] == []


def test_every_file_that_the_manifest_names_is_packed(packaged):
    paths = re.findall(r'"((?:\./|media/)[^"]+)"', json.dumps(MANIFEST))
    assert "./dist/extension.cjs" in paths
    assert [path for path in paths if not (packaged / path).is_file()] == []


def test_the_clients_carry_the_version_of_the_server():
    assert MANIFEST["version"] == fgd_lsp.__version__
    mode = (EDITORS / "emacs" / "fgd-mode.el").read_text(encoding="utf-8")
    assert f";; Version: {fgd_lsp.__version__}\n" in mode


def test_the_packed_libraries_meet_the_requirements_of_the_project():
    pins = (EXTENSION / "server" / "requirements.txt").read_text(encoding="utf-8")
    versions = dict(re.findall(r"^([\w-]+)==(\S+)", pins, re.M))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for requirement in map(Requirement, project["dependencies"]):
        assert versions[requirement.name] in requirement.specifier


def test_the_page_of_the_extension_names_every_setting_and_command():
    page = (EXTENSION / "README.md").read_text(encoding="utf-8")
    commands = [f"FGD: {command['title']}" for command in MANIFEST["contributes"]["commands"]]
    assert [name for name in [*SETTINGS, *commands] if name not in page] == []


def test_the_packed_schema_lists_every_rule(packaged):
    schema = json.loads((packaged / "dist" / "fgd-lsp.schema.json").read_bytes())
    assert set(schema["properties"]["rules"]["properties"]) == set(all_rules())
    jsonschema.validate({"rules": dict.fromkeys(all_rules(), "off")}, schema)


@pytest.mark.parametrize(
    "text",
    ['editor = ["jack"]', 'editors = ["radiant"]', '[rules]\nunknown-base = "loud"', "[[games]]"],
)
def test_the_schema_refuses_mistakes(text):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(tomllib.loads(text), SCHEMA)


def test_the_new_project_file_is_valid_with_every_line_switched_on(workspace):
    code = "import('./src/project-toml.ts').then((m) => console.log(m.template(['jack'], [])))"
    template = run("node", "--eval", code, cwd=EXTENSION)
    text = re.sub(r"^# (?=\[|[\w-]+ = )", "", template, flags=re.M)
    assert set(tomllib.loads(text)) == set(SCHEMA["properties"])
    jsonschema.validate(tomllib.loads(text), SCHEMA)

    folder = workspace.parent / "project"
    for name in ("maps", "content"):
        (folder / name).mkdir(parents=True)
    for name in ("base.fgd", "my_mod.fgd"):
        (folder / name).touch()
    # The folder in that line is only an example.
    text = re.sub(r"^include-paths.*", "", text, flags=re.M)
    (folder / "fgd-lsp.toml").write_text(text, encoding="utf-8")
    assert json.loads(run("fgd-lsp", "check", ".", "--format", "json", cwd=folder)) == []


def test_templates_are_left_to_the_server():
    # VS Code offers an extension's snippets everywhere, so Enter after `= Base` would expand one.
    assert "snippets" not in MANIFEST["contributes"]


def test_the_editors_on_offer_are_those_of_the_server():
    game = SETTINGS["fgd.games"]["items"]["properties"]
    offered, _other_spellings = SCHEMA["definitions"]["editors"]["items"]["anyOf"]
    for choice in (SETTINGS["fgd.editors"]["items"], game["editors"]["items"], offered):
        assert choice["enum"] == list(LEVEL_EDITORS)
