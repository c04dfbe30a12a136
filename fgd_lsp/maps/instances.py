"""A `func_instance`: the file that it inserts, and what it does to the names in there."""

import re
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.definitions import find_near
from fgd_lsp.maps.document import Entity, MapDocument, MapFormat
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.decoding import decode

PREFIX, SUFFIX, UNCHANGED = "0", "1", "2"

_UNNAMED = "instanceauto"
_MADE_UP_NAME = re.compile(r"(?:instanceauto|autoinstance)[0-9]+")
_FOLDERS_UP = 6
_MAX_GAMEINFO_BYTES = 1 << 20
_INSTANCE_PATH = re.compile(r'(?im)^[ \t]*"?InstancePath"?[ \t]+(?:"([^"\r\n]*)"|(\S+))')
_VARIABLE = re.compile(r"\$\w")
_INSIDE_ONLY = ("func_instance_parms", "func_instance_io_proxy", "func_instance_origin")


class Instance(NamedTuple):
    entity: Entity
    file: SourceFile | None

    @property
    def style(self) -> str:
        style = self.entity.get("fixup_style").strip()
        return style if style in (SUFFIX, UNCHANGED) else PREFIX

    @property
    def name(self) -> str:
        """In lower case."""
        return (self.entity.get("targetname") or self.entity.get("name")).lower() or _UNNAMED

    @property
    def variables(self) -> list[tuple[str, str]]:
        """Longer names first, so that `$door` is not taken for `$do`."""
        written = (pair for pair in self.entity.pairs if pair.key.lower().startswith("replace"))
        found = (pair.value.strip().partition(" ") for pair in written)
        return sorted(((name.lower(), value) for name, _, value in found if name), reverse=True)

    def outer_names(self, inner_names: list[str]) -> list[str]:
        """What names inside the instance, in lower case, become in the map around it."""
        variables, style, own = self.variables, self.style, self.name
        outer = []
        for name in inner_names:
            for variable, value in variables if "$" in name else ():
                name = name.replace(variable, value.lower())[:1024]
            if style == UNCHANGED or name.startswith(("@", "!")):
                outer.append(name)
            else:
                outer.append(f"{own}-{name}" if style == PREFIX else f"{name}-{own}")
        return outer


def is_instance(entity: Entity) -> bool:
    return entity.format is MapFormat.VMF and entity.classname.lower() == "func_instance"


def without_numbering(name: str) -> str:
    """Compilers number the instances that have no name, each in its own way. Any may be meant."""
    return _MADE_UP_NAME.sub(_UNNAMED, name)


def has_variable(value: str) -> bool:
    return "$" in value and _VARIABLE.search(value) is not None


def is_part_of_another_map(file: SourceFile, document: MapDocument) -> bool:
    """Whether this is an instance or a prefab, whose links may lead to the map around it."""
    folders = paths.parent(file.path).lower().split("/")[-_FOLDERS_UP:]
    if any(name in ("instance", "instances", "prefabs") for name in folders):
        return True
    return document.is_prefab or any(name in document.by_class for name in _INSIDE_ONLY)


def instance_folders(workspace: Workspace, file: SourceFile) -> list[str]:
    """The map's own, those around it such as `maps`, and the game's `InstancePath`."""
    around = paths.ancestors(file.path)[:_FOLDERS_UP] if paths.root_of(file.path) else []
    configured = ((folder, _instance_path(workspace, folder)) for folder in around)
    return around + [paths.join(folder, path) for folder, path in configured if path]


def find_instance_file(
    workspace: Workspace, file: SourceFile, folders: list[str], written: str
) -> SourceFile | None:
    written = written.strip()
    # The compiler forces the extension.
    name = written[: len(written) - len(paths.suffix_of(written.replace("\\", "/")))] + ".vmf"
    for folder in folders if written else ():
        if (found := find_near(workspace, file, folder, name)) and not found.read_error:
            return found
    return None


def _instance_path(workspace: Workspace, folder: str) -> str:
    gameinfo = workspace.folders.respell(paths.child(folder, "gameinfo.txt"), folder)
    if not gameinfo:
        return ""
    workspace.watch(gameinfo, disk.stamp(gameinfo))
    try:
        text = decode(disk.read_bytes(gameinfo, _MAX_GAMEINFO_BYTES))[0]
    except OSError:
        return ""
    match = _INSTANCE_PATH.search(text)
    return (match[1] or match[2] or "") if match else ""
