"""Installs programs from Debian and from conda-forge, for the other scripts."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOW_TO_GET_MICROMAMBA = "https://mamba.readthedocs.io says how to install micromamba"
_INSTALL_SECONDS = 1800


def run(
    *command: str | Path, cwd: Path = ROOT, seconds: int = _INSTALL_SECONDS, **environment: str
) -> None:
    print("+", *command, flush=True)
    try:
        done = subprocess.run(command, cwd=cwd, env=os.environ | environment, timeout=seconds)
    except subprocess.TimeoutExpired:
        sys.exit(f"Gave up on that command after {seconds} seconds.")
    if done.returncode:
        sys.exit(f"That command exited with {done.returncode}.")


def once(folder: Path, inputs: str, install: Callable[[], None]) -> None:
    """Install unless `folder` was completed from the same inputs, at the same place."""
    stamp = folder / ".installed"
    digest = hashlib.sha256(f"{ROOT}\n{inputs}".encode()).hexdigest()
    if stamp.is_file() and stamp.read_text() == digest:
        return
    stamp.unlink(missing_ok=True)  # An install that fails may have removed the old one.
    install()
    stamp.write_text(digest)


def install_from_debian(packages: list[str]) -> None:
    if shutil.which("apt-get") is None:
        print(f"No apt here: install what Debian calls {', '.join(packages)} yourself.")
        return
    missing = [package for package in packages if not _is_installed(package)]
    if not missing:
        return
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    run(*apt, "update")
    run(*apt, "install", "--yes", "--no-install-recommends", *missing)


def _is_installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, text=True, timeout=60).stdout == "installed"


def has_micromamba() -> bool:
    return shutil.which("micromamba") is not None


def install_from_conda_forge(folder: Path, *arguments: str) -> None:
    """Replaces the folder."""
    shutil.rmtree(folder, ignore_errors=True)
    create = "micromamba", "create", "--yes", "--quiet", "--prefix", folder
    # For another platform, pip would land in a folder that its Python does not read.
    no_pip = {"MAMBA_ADD_PIP_AS_PYTHON_DEPENDENCY": "false"}
    run(*create, "--override-channels", "--channel", "conda-forge", *arguments, **no_pip)
