"""Runs tests on Windows' CPython under Wine, against the built wheel. Arguments go to pytest.

Everything lives in FGD_LSP_WINE, by default ~/.cache/fgd-lsp-wine; delete that to start afresh.
"""

import os
import shutil
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

from programs import (
    HOW_TO_GET_MICROMAMBA,
    ROOT,
    has_micromamba,
    install_from_conda_forge,
    install_from_debian,
    once,
    run,
)

HOME = Path(os.environ.get("FGD_LSP_WINE") or Path.home() / ".cache" / "fgd-lsp-wine").absolute()
PREFIX = HOME / "prefix"
DRIVE = PREFIX / "drive_c"
WHEELS = DRIVE / "wheels"
PYTHON_VERSION = "3.11"
PYTHON = r"C:\venv\Scripts\python.exe"
TESTS = ["tests/windows", "tests/cli", "tests/server", "tests/installs", "tests/entity_view"]
TEST_TOOLS = ("hypothesis", "pytest", "pytest-lsp", "pytest-xdist", "srctools")
JSONSCHEMA = "jsonschema==4.17.3"  # Later ones need a system library that Wine 8 lacks.
WINE = {
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    # No offer to download Mono or Gecko, and no entries in the desktop's menu.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
    "WINEPATH": r"C:\Python;C:\Python\Library\bin",
    "DISPLAY": "",
    "LC_ALL": "C.UTF-8",  # Wine reads the names of files in the locale's encoding.
    "PYTHONPATH": "",
    # For the tests that need a second drive and a share, or that write to the registry.
    "FGD_LSP_UNDER_WINE": "1",
}


def wine(*command: str, seconds: int = 300, cwd: Path = DRIVE) -> None:
    run("wine", *command, cwd=cwd, seconds=seconds, **WINE)


def set_up_windows() -> None:
    PREFIX.mkdir(parents=True, exist_ok=True)
    wine("wineboot", "--init", cwd=PREFIX)
    wine("winecfg", "-v", "win10")
    for device, name in ("d:", "drive_d"), ("unc/studio/share", "share"):
        (HOME / name).mkdir(exist_ok=True)
        link = PREFIX / "dosdevices" / device
        link.parent.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(HOME / name)
    install_from_conda_forge(DRIVE / "Python", "--platform=win-64", f"python={PYTHON_VERSION}")
    wine(r"C:\Python\python.exe", "-m", "venv", "--clear", r"C:\venv")


def install(*arguments: str) -> None:
    """From the wheels that the host has fetched, so that Wine needs no network."""
    pip = PYTHON, "-m", "pip", "--isolated", "--disable-pip-version-check"
    wine(*pip, "install", "--quiet", "--no-index", r"--find-links=C:\wheels", *arguments)


def install_libraries(requirements: list[str]) -> None:
    windows = "--platform=win_amd64", f"--python-version={PYTHON_VERSION}", "--only-binary=:all:"
    pip = sys.executable, "-m", "pip", "--disable-pip-version-check"
    # pip judges a dependency's condition by the host, and so misses pytest's colorama.
    run(*pip, "download", "--quiet", "--dest", WHEELS, *windows, *requirements, "colorama")
    install(*requirements)


def install_project() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    tools = [x for x in project["optional-dependencies"]["dev"] if x.split("==")[0] in TEST_TOOLS]
    requirements = [*project["dependencies"], *tools, JSONSCHEMA]
    once(DRIVE / "venv", " ".join(requirements), lambda: install_libraries(requirements))
    for old in WHEELS.glob("fgd_lsp-*"):
        old.unlink()
    run(sys.executable, "-m", "build", "--quiet", "--wheel", "--outdir", WHEELS, ROOT, seconds=300)
    install("--force-reinstall", "--no-deps", "fgd-lsp")


def copy_tests() -> Path:
    """Without the package's source, so that they can only import what was installed."""
    copy = DRIVE / "checkout"
    shutil.rmtree(copy, ignore_errors=True)
    unwanted = shutil.ignore_patterns(
        ".git", ".tools", ".venv", ".*_cache", "__pycache__", "fgd_lsp", "node_modules", "dist"
    )
    return shutil.copytree(ROOT, copy, ignore=unwanted)


def main() -> None:
    if not has_micromamba():
        sys.exit(f"Windows' Python comes from conda-forge, and {HOW_TO_GET_MICROMAMBA}.")
    install_from_debian(["wine", "wine64"])
    if not shutil.which("wine") or not shutil.which("wineserver"):
        sys.exit("wine and wineserver are not on PATH.")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))  # So that `finally` runs.
    try:
        once(PREFIX, PYTHON_VERSION, set_up_windows)
        install_project()
        wine(PYTHON, "-m", "pytest", "-q", *(sys.argv[1:] or TESTS), cwd=copy_tests(), seconds=1500)
    finally:
        # This ends the programs of our own prefix, and those of no other.
        subprocess.run(["wineserver", "--kill"], env=os.environ | WINE, timeout=60)


if __name__ == "__main__":
    main()
