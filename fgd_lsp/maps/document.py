"""What is kept of a map: its entities and its faults, but not its geometry."""

from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from fgd_lsp.syntax.records import Span

MAX_FAULTS_OF_A_KIND = 20_000
_SLICE_ENTITIES = 50


def in_slices(entities: list["Entity"]) -> Iterator[list["Entity"]]:
    """As many entities at a time as take a few milliseconds to go through."""
    for start in range(0, len(entities), _SLICE_ENTITIES):
        yield entities[start : start + _SLICE_ENTITIES]


class MapFormat(Enum):
    VMF = auto()
    QUAKE = auto()

    def fold(self, key: str) -> str:
        """The form in which keys are compared: only a VMF ignores their case."""
        return key.lower() if self is MapFormat.VMF else key


class FaultKind(Enum):
    """What a reader can find wrong on its own. Each kind is reported by one rule."""

    SYNTAX = auto()
    ESCAPED_QUOTE = auto()
    MISPLACED_BLOCK = auto()
    LATE_PAIR = auto()
    DUPLICATE_ID = auto()
    DUPLICATE_SIDE_ID = auto()
    TOO_FEW_SIDES = auto()
    MALFORMED_SIDE = auto()
    FLAT_PLANE = auto()
    FACE_FORMAT = auto()
    MALFORMED_PATCH = auto()
    DISPLACEMENT_POWER = auto()
    DISPLACEMENT_ROWS = auto()
    UNKNOWN_GROUP = auto()
    MALFORMED_VIEW = auto()
    ORIGIN_BRUSH = auto()
    TEXTURE_SCALE = auto()
    MIXED_CONTENTS = auto()
    OUT_OF_BOUNDS = auto()


class Fault(NamedTuple):
    kind: FaultKind
    span: Span
    message: str


@dataclass(slots=True, eq=False)
class Pair:
    """`"key" "value"`. The offsets lie inside the quotes."""

    key: str
    value: str
    start: int
    # Small numbers are shared objects, so a distance costs less memory than a second offset.
    value_distance: int
    guessed: bool = False
    """The line has a syntax error, so this is only what its author probably meant."""

    @property
    def key_span(self) -> Span:
        return self.start, self.start + len(self.key)

    @property
    def value_span(self) -> Span:
        start = self.start + self.value_distance
        return start, start + len(self.value)


@dataclass(slots=True, eq=False)
class Entity:
    head: Span
    """The block's name in a VMF, the opening brace in a `.map`."""
    end: int
    pairs: list[Pair]
    format: MapFormat
    outputs: tuple[Pair, ...] = ()
    outputs_span: Span | None = None
    brush_count: int = 0
    hidden_brush_count: int = 0
    is_world: bool = False
    hidden: bool = False
    damaged: bool = False
    """A syntax error lies inside, so nothing can be concluded from what the entity lacks."""
    class_pair: Pair | None = field(init=False)

    def __post_init__(self) -> None:
        self.class_pair = self.find("classname")

    @property
    def classname(self) -> str:
        return self.class_pair.value if self.class_pair else ""

    @property
    def label_span(self) -> Span:
        """Where to point at the entity as a whole."""
        return self.class_pair.value_span if self.class_pair else self.head

    def find(self, key: str) -> Pair | None:
        """The pair in effect for a lower-case key: of repeats, a VMF's last or a `.map`'s first."""
        if self.format is MapFormat.QUAKE:
            return next((pair for pair in self.pairs if pair.key == key), None)
        for pair in reversed(self.pairs):
            if pair.key.lower() == key:
                return pair
        return None

    def get(self, key: str) -> str:
        pair = self.find(key)
        return pair.value if pair else ""


@dataclass(eq=False)
class MapDocument:
    format: MapFormat
    entities: list[Entity] = field(default_factory=list)
    """In the order of the file, worlds included."""
    worlds: list[Entity] = field(default_factory=list)
    by_class: dict[str, list[Entity]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    side_ids: dict[str, int] = field(default_factory=dict)
    """Where the id of each side is written."""
    compiled_entities: int = 0
    compiled_brushes: int = 0
    compiled_sides: int = 0
    folds: "array[int]" = field(default_factory=lambda: array("q"))
    """The start and end of each block worth folding, one after the other."""
    is_prefab: bool = False
    format_name: str = ""
    """What TrenchBroom noted on the second line of a `.map`."""
    brush_forms: dict[str, tuple[Span, int]] = field(default_factory=dict)
    """For `patchDef2` and other forms that not every reader knows: the first, and how many."""
    truncated: bool = False
    """The file ends early or reading gave up, so whatever seems to be missing may exist."""
    _fault_counts: Counter[FaultKind] = field(default_factory=Counter)

    @property
    def has_syntax_errors(self) -> bool:
        return self._fault_counts[FaultKind.SYNTAX] > 0

    def entity_at(self, offset: int) -> Entity | None:
        index = bisect_right(self.entities, offset, key=lambda entity: entity.head[0]) - 1
        if index >= 0 and offset <= self.entities[index].end:
            return self.entities[index]
        return None

    def add_entity(self, entity: Entity, is_world: bool) -> None:
        entity.is_world = is_world
        self.entities.append(entity)
        self.by_class.setdefault(entity.classname, []).append(entity)
        self.compiled_entities += not entity.hidden
        if is_world:
            self.worlds.append(entity)

    def add_brush_form(self, form: str, span: Span) -> None:
        first, count = self.brush_forms.get(form, (span, 0))
        self.brush_forms[form] = first, count + 1

    def add_fault(self, kind: FaultKind, span: Span, message: str) -> None:
        self._fault_counts[kind] += 1
        if self._fault_counts[kind] <= MAX_FAULTS_OF_A_KIND:
            self.faults.append(Fault(kind, span, message))
