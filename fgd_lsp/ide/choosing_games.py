"""Asks which game is meant, where several could supply a file, and writes the answer down."""

import json
import re
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import CONFIGURATION_NAME, SourceFile
from fgd_lsp.model.includes import MISSING
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.lines import line_break_of, line_end, line_start
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span

# Below the first table, a key would be that table's.
_TOP = re.compile(r"(?ms).*?(?=^[ \t]*\[[\[ \t]*[\w\"'.-]+[ \t]*\]|\Z)")
_GAME = re.compile(r"(?m)^[ \t]*[\"']?game[\"']?[ \t]*=[^\r\n]*")
_OPENING_COMMENT = re.compile(r"(?:[ \t]*#[^\r\n]*\r?\n)+[ \t]*\r?\n")


class Answer(NamedTuple):
    configuration: SourceFile  # It may not exist yet.
    edit: Edit


def games_to_choose(workspace: Workspace, file: SourceFile, span: Span) -> list[str]:
    """On the line of an include that was not found."""
    start, end = line_start(file.text, span[0]), line_end(file.text, span[1])
    links = workspace.scope_of(file).load.links
    missing = (x.node.locate(x.node.span) for x in links if x.file is file and x.status == MISSING)
    is_there = any(first <= end and start <= last for first, last in missing)
    setup = workspace.games.setup_for(file) if is_there else None
    return [app.name for app in setup.choices] if setup else []


def answer(workspace: Workspace, file: SourceFile, game: str) -> Answer:
    """In the configuration that governs the file, or else in a new one."""
    known = workspace.configuration_for(file.path)
    stored = known.file if known else workspace.file(_new_path(workspace, file))
    text, line = stored.text, game_line(game)
    top = _TOP.match(text)
    if old := _GAME.search(text, 0, top.end() if top else 0):
        return Answer(stored, Edit(old.span(), line))
    opening = _OPENING_COMMENT.match(text)
    start = opening.end() if opening else 0
    return Answer(stored, Edit((start, start), line + line_break_of(text)))


def save(workspace: Workspace, written: Answer) -> None:
    """Raises OSError."""
    file, ((start, end), line) = written
    text = file.text[:start] + line + file.text[end:]
    if file.stamp is None and disk.stamp(file.path) is None:
        disk.write_atomically(file.path, text.encode())
    else:
        file.save(text)
    workspace.changed_on_disk(file.path)


def game_line(game: str) -> str:
    return f"game = {toml_text(game)}"


def toml_text(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "")


def _new_path(workspace: Workspace, file: SourceFile) -> str:
    """At the top of the mod, so that its maps get the answer too."""
    setup = workspace.games.setup_for(file)
    mod = setup.game.mod_folder if setup and setup.game else ""
    around = [x for x in (mod, *workspace.roots) if x and paths.is_inside(file.path, x)]
    return paths.child(max(around, key=len, default=paths.parent(file.path)), CONFIGURATION_NAME)
