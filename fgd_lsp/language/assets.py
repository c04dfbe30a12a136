"""How each engine turns the name of a model, a sprite, a material or a sound into a file.

What has no row here is kept in a form that cannot be listed: textures and decals in WADs, Quake 3's
shaders, Source's scenes, particles and sound scripts, and Source 2's sound events.
"""

import posixpath
import re
from typing import NamedTuple

MODEL, SPRITE, MATERIAL, SOUND = "model", "sprite", "material", "sound"

KIND_OF_TYPE = {
    **dict.fromkeys(("studio", "resource:model", "resource_choices:model"), MODEL),
    **dict.fromkeys(("material", "decal", "resource:material"), MATERIAL),
    "sprite": SPRITE,
    "sound": SOUND,
}
KIND_OF_HELPER = {
    **dict.fromkeys(("model", "studio", "studioprop", "lightprop", "editormodel"), MODEL),
    **dict.fromkeys(("iconsprite", "sprite"), SPRITE),
}
# Most editors for Quake have no types for files, so in these a suffix has to tell.
UNTYPED = ("string", "choices")
# Typed as materials, but Source loads a bare texture, or adds a folder and a team to the name.
NOT_AS_TYPED = ("texturename", "flag_icon", "flag_trail")
_USUAL_KEYS = re.compile(
    rf"(?P<{MODEL}>\w*model[0-9]?|mdl(?:_\w+)?)|(?P<{SOUND}>(?:noise|\w*sound)[0-9]?|snd_\w+)"
)
_KIND_OF_SUFFIX = {
    **dict.fromkeys((".mdl", ".md2", ".md3", ".vmdl"), MODEL),
    **dict.fromkeys((".spr", ".sp2"), SPRITE),
    **dict.fromkeys((".vmt", ".vmat"), MATERIAL),
    ".wav": SOUND,
}


class Convention(NamedTuple):
    home: str  # Where such files usually lie.
    suffixes: tuple[str, ...]  # Those that an author writes.
    tried: tuple[str, ...] = ()  # What the engine tries in place of one of those, or of none.
    adds_home: bool = False  # A name starts inside `home`.
    may_name_home: bool = False  # It may start with `home` all the same.
    needs_suffix: bool = False  # Any other name is an entry in a script.
    marks: str = ""  # Characters before the path that say how to play it.


class Engine(NamedTuple):
    conventions: dict[str, Convention]
    # Its editors read the game's folders as the game does. The others take a path as it stands.
    guides_editor: bool = False
    heeds_case_in_packages: bool = False
    compiles_on_demand: bool = False  # So a file that the game lacks may still have a source.


def _sounds(*suffixes: str, tried: tuple[str, ...] = (), marks: str = "") -> Convention:
    return Convention("sound/", suffixes, tried, adds_home=True, needs_suffix=True, marks=marks)


_VMT = Convention(
    "materials/", (".vmt", ".spr", ".vtf"), (".vmt",), adds_home=True, may_name_home=True
)
_VMAT = _VMT._replace(suffixes=(".vmat", ".vmt", ".spr"), tried=(".vmat", ".vmat_c"))
_Q3_MODELS, _Q3_SOUNDS = (".md3", ".mdr", ".iqm"), (".wav", ".ogg", ".opus")
ENGINES = {
    "source": Engine(
        {
            MODEL: Convention("models/", (".mdl",), (".mdl",)),
            SPRITE: _VMT,
            MATERIAL: _VMT,
            # Some games take an `.mp3` for a missing `.wav`.
            SOUND: _sounds(".wav", ".mp3", ".ogg", tried=(".mp3",), marks="*?#><^@)(}$&~`+%"),
        },
        guides_editor=True,
    ),
    "source2": Engine(
        {
            MODEL: Convention("models/", (".vmdl", ".mdl"), (".vmdl", ".vmdl_c")),
            SPRITE: _VMAT,
            MATERIAL: _VMAT,
        },
        guides_editor=True,
        compiles_on_demand=True,
    ),
    "goldsrc": Engine(
        {
            MODEL: Convention("models/", (".mdl",)),
            SPRITE: Convention("sprites/", (".spr",)),
            SOUND: _sounds(".wav", marks="*"),
        }
    ),
    "quake": Engine(
        {
            MODEL: Convention("progs/", (".mdl", ".bsp", ".spr")),
            SPRITE: Convention("progs/", (".spr",)),
            SOUND: _sounds(".wav"),
        },
        heeds_case_in_packages=True,
    ),
    "quake2": Engine(
        {
            MODEL: Convention("models/", (".md2",)),
            SPRITE: Convention("sprites/", (".sp2",)),
            SOUND: Convention("sound/", (".wav",), (".wav", ".ogg"), adds_home=True),
        }
    ),
    "quake3": Engine(
        {
            MODEL: Convention("models/", _Q3_MODELS, _Q3_MODELS),
            SOUND: Convention("sound/", _Q3_SOUNDS, _Q3_SOUNDS),
        }
    ),
    "other": Engine({}),
}
# For folders that the user lists without a known game.
ENGINE_OF_EDITOR = {
    **dict.fromkeys(("hammer", "hammer-csgo", "hammer++", "strata", "srctools"), "source"),
    **dict.fromkeys(("worldcraft", "jack"), "goldsrc"),
    "trenchbroom": "quake",
    "source2": "source2",
}

_PICTURES = (".spr", ".sp2", ".png", ".tga", ".jpg", ".pcx")
_MESHES = (".mdl", ".md2", ".md3", ".bsp", ".mdx", ".dkm", ".fm", ".ase", ".obj", ".iqm", ".glb")
# TrenchBroom drops a colon at the start.
_AS_WRITTEN = {
    MODEL: Convention("", _MESHES + _PICTURES, marks=":"),
    SPRITE: Convention("", _PICTURES, marks=":"),
}
_NOT_ONE_FILE = re.compile(
    r"""\A[!#/]  # A sentence, a path that the engine completes, or an absolute one.
    | \A(?:path/|__tb_)  # A stand-in for the mapper to replace, or TrenchBroom's own.
    | [*?$%{}<>|;,:"]  # A brush model, a variable, a pattern, a list or a drive.
    | \.\w{3}\s | \.(?:avi|bik|webm)\Z  # Two files, or a video.
    | [^ -~]  # Packages do not say how their names are encoded.""",
    re.VERBOSE | re.IGNORECASE,
)


class Use(NamedTuple):
    """A name as it is written, with what its place tells."""

    text: str
    kind: str | None  # None where only its suffix can tell.
    is_for_editor: bool = False  # In a helper, so that the game never loads it.


class Wanted(NamedTuple):
    kind: str
    convention: Convention
    marks: str
    name: str  # Without the marks.
    paths: tuple[str, ...]  # Any of them will do. The first is the usual one.

    def spelling_of(self, path: str) -> str:
        """How to name another file in this place, as nearly as possible in the same way."""
        convention, suffix = self.convention, posixpath.splitext(self.name)[1]
        keeps_home = convention.may_name_home and self.name.lower().startswith(convention.home)
        name = name_for(convention, path)
        stem, found = posixpath.splitext(convention.home + name if keeps_home else name)
        is_replaced = suffix.lower() in ("", *convention.suffixes) and len(convention.tried) == 1
        return self.marks + stem + (suffix if is_replaced and found in convention.tried else found)


def name_for(convention: Convention, path: str) -> str:
    """The plainest name that leads to a file."""
    return path[len(convention.home) if convention.adds_home else 0 :].removesuffix("_c")


def convention_for(engine: Engine, kind: str, is_for_editor: bool) -> Convention | None:
    is_literal = is_for_editor and not engine.guides_editor
    return (_AS_WRITTEN if is_literal else engine.conventions).get(kind)


def kind_by_suffix(text: str) -> str | None:
    return _KIND_OF_SUFFIX.get(text[text.rfind(".") :].lower())


def expected_kind(type_: str, name: str, values: list[str]) -> str | None:
    """What to offer for a key. Its other values or its name may tell where its type does not."""
    if type_ not in UNTYPED:
        return KIND_OF_TYPE.get(type_)
    by_name = _USUAL_KEYS.fullmatch(name.lower()) if type_ == "string" else None
    return next(filter(None, map(kind_by_suffix, values)), by_name.lastgroup if by_name else None)


def wanted_by(engine: Engine, use: Use) -> Wanted | None:
    """The files that a name may stand for. None unless it is sure to stand for one."""
    text = use.text.strip().replace("\\", "/")
    # One key often takes both models and sprites.
    kind = use.kind if use.kind == SOUND else kind_by_suffix(text) or use.kind
    kind = SPRITE if kind == MATERIAL and use.kind == SPRITE else kind
    convention = convention_for(engine, kind, use.is_for_editor) if kind else None
    if kind is None or convention is None:
        return None
    written = text.lstrip(convention.marks)
    name = posixpath.normpath(written)
    stem, suffix = posixpath.splitext(name)
    is_usual = suffix.lower() in convention.suffixes
    # Without a folder it may be help text, or a part of a name that the game's code completes.
    is_path = ("/" in name and (is_usual or " " not in name)) or (is_usual and use.kind is not None)
    is_script = convention.needs_suffix and not is_usual
    if not is_path or is_script or name.startswith("../") or _NOT_ONE_FILE.search(written):
        return None
    names = [(stem if is_usual else name) + other for other in convention.tried]
    is_replaced = not suffix or convention.may_name_home  # As Source does with `.spr`.
    names.insert(len(names) if is_replaced else 0, name)
    starts = [convention.home if convention.adds_home else ""]
    if convention.may_name_home and name.lower().startswith(convention.home):
        starts.insert(0, "")
    elif use.kind is None:
        starts.append("" if convention.adds_home else convention.home)
    paths = tuple(dict.fromkeys(start + each for start in starts for each in names))
    return Wanted(kind, convention, text[: len(text) - len(written)], name, paths)


def may_ship_with_editor(engine: Engine, use: Use, wanted: Wanted, editors: frozenset[str]) -> bool:
    """Hammer 3 and J.A.C.K. have a folder of icons, and Hammer++ one of icons and models."""
    is_in_editor_folder = "/editor/" in f"/{wanted.name.lower()}"
    if engine.guides_editor:
        return is_in_editor_folder and "hammer++" in editors
    return use.is_for_editor and (wanted.kind == SPRITE or is_in_editor_folder)
