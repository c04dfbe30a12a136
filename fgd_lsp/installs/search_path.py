"""Where a game looks for its models, sprites and sounds."""

from typing import NamedTuple

SOURCE, SOURCE2, GOLDSRC = "source", "source2", "goldsrc"
QUAKE, QUAKE2, QUAKE3 = "quake", "quake2", "quake3"
OTHER = "other"  # A game of TrenchBroom's whose own rules are not known.


class Mount(NamedTuple):
    """A folder or a package that exists, spelled as on the disk. A VPK is its `_dir` file."""

    path: str
    is_package: bool
    origin: str  # The file that said so.


class SearchPath(NamedTuple):
    game: str  # Its title, for messages.
    engine: str
    mounts: tuple[Mount, ...]  # The first that has a file wins.
    gaps: tuple[str, ...] = ()  # A sentence for each part that was not found or not read.
    # Where nothing says which mod a file is for: the installed ones, which may have its assets.
    possible_mods: tuple[str, ...] = ()

    @property
    def is_complete(self) -> bool:
        return not self.gaps
