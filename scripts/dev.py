"""Sets up a virtual environment in .venv, and runs one task in it. It needs only Python 3.11+.

run ARGS    fgd-lsp itself, for example `run check examples`
test ARGS   all tests, after installing the editors that they drive; or pytest with ARGS
quick       the tests that need no editor, no corpus and no network; `-m ""` adds the slow ones
windows     the tests of the command line, the server and discovery, on Windows' Python under Wine
lint        ruff, mypy, the import layers, actionlint, and the extension's ESLint and tsc
package     build the wheel, install it and the git checkout elsewhere, and try both
generate    the fused patterns and the generated reference pages
bench ARGS  the benchmarks
fuzz ARGS   the long fuzzing run
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Set FGD_LSP_VENV to keep a second environment, for another Python.
VENV = ROOT / os.environ.get("FGD_LSP_VENV", ".venv")
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / "python"
NEED_TOOLS = ("tests/editors", "tests/publishing")


def call(*command: str | Path, cwd: Path = ROOT) -> None:
    folders = (BIN, ROOT / ".tools" / "bin", os.environ.get("PATH", ""))
    environment = {**os.environ, "PATH": os.pathsep.join(map(str, folders))}
    if status := subprocess.run(command, cwd=cwd, env=environment).returncode:
        sys.exit(status)


def set_up(with_tools: bool) -> None:
    """Installs again only if the project's requirements have changed."""
    wanted = f"{ROOT}\n{(ROOT / 'pyproject.toml').read_text(encoding='utf-8')}"
    stamps = [VENV / ".installed", VENV / ".tools-installed"][: 1 + with_tools]
    if all(x.exists() and x.read_text(encoding="utf-8") == wanted for x in stamps):
        return
    print(f"Installing into {VENV} ...", file=sys.stderr, flush=True)
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    project = ".[dev]" if with_tools else "."
    call(PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", project)
    for stamp in stamps:
        stamp.write_text(wanted, encoding="utf-8")


def test(arguments: list[str]) -> None:
    if not arguments or any(argument.startswith(NEED_TOOLS) for argument in arguments):
        call(PYTHON, "scripts/install_editors.py")
    call(PYTHON, "-m", "pytest", *(arguments or ["-q"]))


def quick(arguments: list[str]) -> None:
    left_out = [*(f"--ignore={folder}" for folder in NEED_TOOLS), "--ignore-glob=*corpus*"]
    left_out += ["-m", "not slow and not hypothesis"]
    call(PYTHON, "-m", "pytest", "-q", "-n", "auto", "--maxprocesses=4", *left_out, *arguments)


def lint() -> None:
    call(BIN / "ruff", "check", ".")
    call(BIN / "ruff", "format", "--check", ".")
    call(BIN / "mypy", "--strict", "fgd_lsp")
    call(BIN / "lint-imports")
    call(PYTHON, "scripts/install_editors.py")
    call(ROOT / ".tools" / "bin" / "actionlint", *sorted(ROOT.glob(".github/workflows/*.yml")))
    call(ROOT / ".tools" / "bin" / "npm", "run", "lint", cwd=ROOT / "editors" / "vscode")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is how an old Python finds out
        sys.exit("fgd-lsp needs Python 3.11 or newer.")
    task, *arguments = sys.argv[1:] or [""]
    tasks = {
        "run": lambda: call(PYTHON, "-m", "fgd_lsp", *arguments, cwd=Path.cwd()),
        "test": lambda: test(arguments),
        "quick": lambda: quick(arguments),
        "windows": lambda: call(PYTHON, "scripts/try_windows.py", *arguments),
        "lint": lint,
        "package": lambda: call(PYTHON, "scripts/try_package.py"),
        "generate": lambda: call(PYTHON, "scripts/generate.py"),
        "bench": lambda: call(PYTHON, "-m", "benchmarks", *arguments),
        "fuzz": lambda: call(PYTHON, "-m", "tests.fuzz", *arguments),
    }
    if task not in tasks:
        sys.exit(__doc__)
    set_up(with_tools=task != "run")
    tasks[task]()


if __name__ == "__main__":
    main()
