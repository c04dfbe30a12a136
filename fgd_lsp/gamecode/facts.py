"""What the readers find in one file of code."""

from typing import NamedTuple

from fgd_lsp.files import paths

# The ways in which code says what it spawns.
LINKED, TABLED, QUAKEC = "linked classes", "spawn tables", "QuakeC"
# In place of an owner: a key that any entity has, and one whose class could not be told.
EVERY_ENTITY, UNKNOWN_OWNER = "", "?"


class Spot(NamedTuple):
    path: str
    line: int  # Counted from 1.
    column: int  # Counted from 0.
    length: int

    def __str__(self) -> str:
        return f"{paths.name_of(self.path)}:{self.line}"


class Spawn(NamedTuple):
    """A class name that a map may use."""

    name: str
    owner: str  # The C++ class or the function.
    spot: Spot
    is_certain: bool = True  # Any QuakeC function can be spawned, but few are meant to be.


class Read(NamedTuple):
    """A key, an input or an output that the code knows."""

    kind: str
    name: str
    type: str  # As an FGD would write it. Empty if a map cannot usefully set it.
    spot: Spot
    folds_case: bool | None = None  # None leaves it to the engine.
    is_prefix: bool = False  # It stands for every name that starts so.
    field: str = ""  # Where a field table stores it.


class Macro(NamedTuple):
    name: str
    parameters: list[str]
    body: str


class Call(NamedTuple):
    name: str
    arguments: str
    spot: Spot


class Facts:
    """An owner is a C++ class, or in C and QuakeC a function."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.style = ""  # LINKED, TABLED or QUAKEC, if it is the code of a game.
        self.engine = ""  # The name of the engine that the file shows signs of.
        self.folds_key_case = False  # It defines the comparison of keys so.
        self.spawns: list[Spawn] = []
        self.world = False  # It implements `worldspawn`, which each game does once.
        self.reads: list[tuple[str, Read]] = []  # With their owners.
        self.bases: list[tuple[str, list[str]]] = []
        self.open_ended: set[str] = set()  # Owners that treat key names in ways not followed.
        # Pairs of a class and a kind of handler: those that it declares, and those that are here.
        self.promised: set[tuple[str, str]] = set()
        self.delivered: set[tuple[str, str]] = set()
        self.output_types: dict[tuple[str, str], str] = {}  # By the C++ class and its member.
        self.functions: dict[str, Spot] = {}
        self.bodies: dict[str, str] = {}  # Of those functions. Their entity is called `self`.
        self.quaked: dict[str, str] = {}  # The rest of the first line of each QUAKED comment.
        self.macros: list[Macro] = []
        self.name_macros: dict[str, str] = {}  # Those that may stand for a class name.
        self.calls: list[Call] = []  # Of macros: outside functions, in tables and in handlers.
        self.includes: set[str] = set()  # The file names that QuakeC compiles, in lower case.
        self.referenced: set[str] = set()  # QuakeC functions that the code calls or stores.
        self.fields_used: set[str] = set()  # In QuakeC.
        self.strings: set[str] = set()  # With their quotes; less those that a reader understood.
