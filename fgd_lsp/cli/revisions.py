"""`REV:path` on the command line: the FGDs of a git revision, copied into a folder."""

import os
import re
import subprocess
from typing import NamedTuple

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import CONFIGURATION_NAME
from fgd_lsp.syntax.decoding import decode
from fgd_lsp.syntax.document import leading_includes

# A colon may stand in the revision too: `main@{2024-05-01 12:00}:mod.fgd`.
_ARGUMENT = re.compile(r"((?:[^:{]|\{[^}]*\})+):(.*)", re.DOTALL)
_DRIVE = re.compile(r"(?:[\\/]{2}[?.][\\/])?[A-Za-z]:[\\/]")


class Checkout(NamedTuple):
    revision: str
    repository: str
    folder: str  # The copy of the repository.
    path: str  # What was named, in the copy.

    def real(self, path: str) -> str:
        return _moved(path, self.folder, self.repository)

    def copied(self, path: str) -> str:
        return _moved(path, self.repository, self.folder)


def _moved(path: str, old: str, new: str) -> str:
    return paths.join(new, paths.relative(path, old)) if paths.is_inside(path, old) else path


def split_revision(argument: str) -> tuple[str, str] | None:
    """None for a path. What exists on the disk is one, and so is all that starts with a drive."""
    match = _ARGUMENT.fullmatch(argument)
    if not match or _DRIVE.match(argument) or disk.stamp(disk.absolute(argument)):
        return None
    return match[1], match[2].replace("\\", "/")


def check_out(revision: str, written: str, folder: str) -> Checkout:
    """Leaves the repository as it is."""
    path = disk.absolute(written)
    is_elsewhere = paths.root_of(written) or written.startswith("../")
    start = _nearest_folder(path) if is_elsewhere else disk.absolute(os.curdir)
    # Not `--show-toplevel`, which resolves links and so may not be a start of `path`.
    way_up = _git(start, revision, "rev-parse", "--show-cdup").decode().strip()
    repository = paths.join(start, way_up)
    verify = "rev-parse", "-q", "--verify", "--end-of-options", f"{revision}^{{tree}}"
    tree = _git(repository, revision, *verify).decode().strip()
    listing = _git(repository, revision, "ls-tree", "-r", "-z", "--name-only", tree)
    names = [os.fsdecode(name) for name in listing.split(b"\0") if name and b"\n" not in name]
    # As in git, a path starts at the top unless it starts with a dot. Failing that, it starts here.
    spellings = [paths.relative(path, repository)]
    if not paths.root_of(written) and written.partition("/")[0] not in (".", ".."):
        spellings.insert(0, paths.normalize(written))
    name = _spelling_in(names, spellings)
    if name is None:
        raise CannotRunError(f"the revision {revision} has no file or folder {written}")
    checkout = Checkout(revision, repository, folder, paths.join(folder, name))
    _copy_fgds(checkout, tree, names, name)
    return checkout


def _nearest_folder(path: str) -> str:
    around = (path, *paths.ancestors(path))
    return next((x for x in around if (stamp := disk.stamp(x)) and stamp.is_folder), path)


def _spelling_in(names: list[str], spellings: list[str]) -> str | None:
    """The first that names a file or a folder, in other letter case if need be."""
    for fold in str, str.lower:
        for spelling in spellings:
            start = fold(f"{spelling}/")
            found = next((x for x in names if fold(f"{x}/").startswith(start)), None)
            if found or spelling == ".":
                return found[: len(spelling)] if found else spelling
    return None


def _copy_fgds(checkout: Checkout, tree: str, names: list[str], named: str) -> None:
    """All of them, since any may lend a base, and whatever else they include."""
    wanted = {paths.name_of(named).lower(), CONFIGURATION_NAME}
    batch = {x for x in names if paths.suffix_of(x) == ".fgd"}
    left = set(names)
    while batch := batch | {x for x in left if paths.name_of(x).lower() in wanted}:
        left -= batch
        wanted = set()
        for name, data in _read(checkout, tree, sorted(batch)).items():
            _write(checkout, name, data)
            includes = leading_includes(decode(data)[0])
            wanted.update(paths.name_of(x.replace("\\", "/")).lower() for x, _ in includes)
        batch = set()


def _read(checkout: Checkout, tree: str, names: list[str]) -> dict[str, bytes]:
    request = b"".join(os.fsencode(f"{tree}:{name}\n") for name in names)
    arguments = "cat-file", "--batch", "--follow-symlinks"
    answer = _git(checkout.repository, checkout.revision, *arguments, request=request)
    found, position = {}, 0
    for name in names:
        end = answer.index(b"\n", position)
        *words, size = answer[position:end].split()
        position = end + 1
        if size.isdigit():  # Otherwise it is `missing`. A link that leads nowhere is no blob.
            if words[-1] == b"blob":
                found[name] = answer[position : position + int(size)]
            position += int(size) + 1
    return found


def _write(checkout: Checkout, name: str, data: bytes) -> None:
    path = paths.join(checkout.folder, name)
    try:
        if paths.is_inside(path, checkout.folder):
            disk.make_folder(paths.parent(path))
            disk.write_atomically(path, data, is_precious=False)
    except OSError as error:
        message = f"cannot copy {checkout.revision}:{name} to a temporary folder: {error.strerror}"
        raise CannotRunError(message) from error


def _git(folder: str, revision: str, *arguments: str, request: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["git", "-C", folder, *arguments], input=request, capture_output=True)
    except OSError as error:
        raise CannotRunError(f"reading {revision} needs git: {error.strerror}") from error
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        reason = said.removeprefix("fatal: ") or "git knows no such revision; was it fetched?"
        raise CannotRunError(f"cannot read the revision {revision}: {reason}")
    return done.stdout
