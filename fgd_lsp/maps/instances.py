"""A `func_instance`: the file that it inserts, and what it does to the names in there."""

import re
from typing import NamedTuple

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.installs.evidence import Evidence
from fgd_lsp.maps.definitions import find_near
from fgd_lsp.maps.document import Entity, MapDocument, MapFormat, Pair
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.values import as_number

PREFIX, SUFFIX, UNCHANGED = "0", "1", "2"

_UNNAMED = "instanceauto"
_MADE_UP_NAME = re.compile(r"(?:instanceauto|autoinstance)[0-9]+")
_FOLDERS_UP = 6
_VARIABLE = re.compile(r"\$\w")
PROXY = "func_instance_io_proxy"
_PARAMETERS = "func_instance_parms"
_INSIDE_ONLY = (_PARAMETERS, PROXY, "func_instance_origin")
_LEFT_TO_DEFAULT = "???"


class Parameter(NamedTuple):
    """A variable as `func_instance_parms` declares it: `$tint color255 255 255 255`."""

    type: str
    default: str | None


class Instance(NamedTuple):
    entity: Entity
    file: SourceFile | None
    outer: "Placing | None" = None
    """The instance that this one is in. The compiler applies that to its keys first."""

    @property
    def style(self) -> str:
        number = as_number(self._filled(self.entity.get("fixup_style")).strip()) or 0
        return PREFIX if -1 < number < 1 else SUFFIX if 1 <= number < 2 else UNCHANGED

    @property
    def name(self) -> str:
        """In lower case."""
        if name := self._filled(self.entity.get("targetname")):
            return self.outer.instance.fixed_up([name])[0] if self.outer else name
        return self._filled(self.entity.get("name")) or _UNNAMED

    def _filled(self, value: str) -> str:
        return replaced(value.lower(), self.outer.variables if self.outer else [])

    @property
    def replacements(self) -> dict[str, Pair]:
        """The keys that give a variable a value, by the variable in lower case."""
        written = (pair for pair in self.entity.pairs if pair.key.lower().startswith("replace"))
        # The compiler skips one that has no space after the variable.
        return {x.value.split()[0].lower(): x for x in written if " " in x.value.lstrip()}

    def variables(self, parameters: dict[str, Parameter]) -> list[tuple[str, str]]:
        """In lower case. Longer names first, so that `$door` is not taken for `$do`."""
        values = {
            name: x.default.lower() for name, x in parameters.items() if x.default is not None
        }
        for name, pair in self.replacements.items():
            if (value := pair.value.strip().partition(" ")[2]) != _LEFT_TO_DEFAULT:
                values[name] = self._filled(value)
        return sorted(values.items(), reverse=True)

    def fixed_up(self, names: list[str]) -> list[str]:
        """What names inside the instance, in lower case, become in the map around it."""
        if self.style == UNCHANGED:
            return names
        before, after = (f"{self.name}-", "") if self.style == PREFIX else ("", f"-{self.name}")
        return [name if name.startswith(("@", "!")) else before + name + after for name in names]


class Placing(NamedTuple):
    instance: Instance
    variables: list[tuple[str, str]]


def replaced(name: str, variables: list[tuple[str, str]]) -> str:
    for variable, value in variables:
        name = name.replace(variable, value)[:1024]
    return name


def parameters_of(document: MapDocument) -> dict[str, Parameter]:
    """By the variable in lower case."""
    found = {}
    for entity in document.by_class.get(_PARAMETERS, ())[:1]:
        for pair in entity.pairs:
            if pair.key.lower().startswith("parm") and pair.value.startswith("$"):
                name, _, rest = pair.value.partition(" ")
                type_name, space, default = rest.partition(" ")
                found[name.lower()] = Parameter(type_name.lower(), default if space else None)
    return found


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
    evidence = Evidence(workspace.folders, workspace.watch)
    gameinfos = filter(None, (evidence.find(folder, "gameinfo.txt") for folder in around))
    configured = ((x, evidence.keyvalues(x).text("instancepath")) for x in gameinfos)
    return around + [paths.join(paths.parent(x), path) for x, path in configured if path]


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
