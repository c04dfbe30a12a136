"""The lines that the README and the manual give, run against a local git URL."""

import re
import shlex
import sys
import textwrap

from tests.editors.tools import ROOT, run

_PUBLISHED = r"https://github\.com/OWNER/fgd-lsp(\.git)?"


def test_the_readmes_pipx_line(repository, mod, tmp_path, attempt):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    lines = set(re.findall(r"(?:^|`)pipx (install [^`#\n]+)", readme, re.M))
    assert lines
    run("git", "clone", repository.as_uri(), "clone", cwd=tmp_path)
    for number, line in enumerate(sorted(lines)):
        arguments = shlex.split(re.sub(_PUBLISHED, repository.as_uri(), line))
        assert arguments[1] == "." or repository.as_uri() in arguments[1], "not this checkout"
        homes = {f"PIPX_{x}": tmp_path / f"{x}{number}" for x in ("HOME", "BIN_DIR", "MAN_DIR")}
        installed = attempt("pipx", *arguments, cwd=tmp_path / "clone", **homes)
        assert installed.returncode == 0, installed
        checked = attempt(homes["PIPX_BIN_DIR"] / "fgd-lsp", "check", cwd=mod)
        assert (checked.returncode, "error[unknown-base]" in checked.stdout) == (1, True), checked


def test_the_manuals_pre_commit_hooks(repository, mod, tmp_path, attempt):
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    example = re.search(r"```yaml\n(repos:.*?)```", page, re.S)[1]
    example = re.sub(r"rev: \S+", "rev: v0", re.sub(_PUBLISHED, repository.as_uri(), example))
    (mod / ".pre-commit-config.yaml").write_text(example)
    for path in mod.glob("*.fgd"):
        path.unlink()

    def commit(text):
        (mod / "My Mod.FGD").write_text(text)
        run("git", "add", "--all", cwd=mod)
        return attempt("pre-commit", "run", cwd=mod, PRE_COMMIT_HOME=tmp_path / "hooks")

    broken = commit("@PointClass base(Gone) = a []\n")
    assert (broken.returncode, "error[unknown-base]" in broken.stdout) == (1, True), broken
    assert commit("@PointClass   =   a []\n").returncode == 1
    assert (mod / "My Mod.FGD").read_text() == "@PointClass = a []\n"
    passed = commit("@PointClass = a []\n")
    assert (passed.returncode, passed.stdout.count("Passed")) == (0, 2), passed


def test_the_actions_script(repository, mod, tmp_path, attempt):
    action = (ROOT / "action.yml").read_text(encoding="utf-8")
    script = textwrap.dedent(action.partition("run: |\n")[2])
    (mod / "lighthouse.fgd").rename(mod / "light house.fgd")
    runner = {"RUNNER_TEMP": tmp_path, "RUNNER_OS": "Linux", "PYTHON": sys.executable}
    runner |= {"GITHUB_ACTION_PATH": repository, "GITHUB_WORKSPACE": mod}

    def step(arguments):
        return attempt("bash", "-eo", "pipefail", "-c", script, cwd=mod, ARGS=arguments, **runner)

    failed = step("")
    assert (failed.returncode, "::error file=mistakes.fgd," in failed.stdout) == (1, True), failed
    passed = step('"light house.fgd" --editor TrenchBroom')
    assert (passed.returncode, passed.stdout) == (0, ""), passed
