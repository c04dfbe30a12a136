"""Annotations for GitHub Actions, within what its runner reads and keeps."""

import os
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from fgd_lsp.cli.inputs import shown
from fgd_lsp.cli.terminal import harmless, use_utf8
from fgd_lsp.files import disk, paths

_SHOWN_PER_LEVEL = 10  # In each step. Later ones reach only the log.
_LONGEST_MESSAGE = 4096  # In UTF-16 units.


class Annotation(NamedTuple):
    level: str  # `error`, `warning` or `notice`.
    title: str
    message: str
    path: str | None = None  # Absolute.
    place: tuple[int, ...] = ()  # A line; or the line and column of the start and of the end.


def print_annotations(annotations: Iterable[Annotation]) -> None:
    use_utf8()
    counts: Counter[str] = Counter()
    for level, title, message, path, place in annotations:
        counts[level] += 1
        properties: dict[str, object] = {"file": path_in_repository(path)} if path else {}
        if path and counts[level] > _SHOWN_PER_LEVEL:
            # The log shows the message alone.
            message = ":".join(map(str, (properties["file"], *place[:2], f" {message}")))
        properties |= _place(place) | {"title": title}
        listed = ",".join(f"{key}={_property(str(value))}" for key, value in properties.items())
        print(f"::{level} {listed}::{_escaped(_shortened(message))}")


def path_in_repository(path: str) -> str:
    """GitHub counts paths from the top of the checkout, wherever a step runs."""
    workspace = os.environ.get("GITHUB_WORKSPACE")
    if not workspace or not paths.is_inside(path, top := disk.absolute(workspace)):
        return shown(path)
    here = paths.child(disk.absolute(os.curdir), ".git")
    for folder in paths.ancestors(here):  # A workflow may check out into a folder.
        is_candidate = paths.is_inside(folder, top) and paths.is_inside(path, folder)
        if is_candidate and disk.stamp(paths.child(folder, ".git")):
            top = folder
    return paths.relative(path, top)


def _place(place: tuple[int, ...]) -> dict[str, int]:
    if len(place) < 4:
        return {"line": place[0]} if place else {}
    line, column, end_line, end_column = place
    # GitHub takes columns only for a finding on one line.
    columns = {"col": column, "endColumn": end_column} if line == end_line else {}
    return {"line": line, "endLine": end_line, **columns}


def _shortened(message: str) -> str:
    units = message.encode("utf-16-le", "surrogatepass")
    if len(units) <= 2 * _LONGEST_MESSAGE:
        return message
    return units[: 2 * (_LONGEST_MESSAGE - 3)].decode("utf-16-le", "ignore") + "..."


def _property(text: str) -> str:
    return _escaped(text).replace(":", "%3A").replace(",", "%2C")


def _escaped(text: str) -> str:
    return harmless(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))
