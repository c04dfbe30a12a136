"""Turns the blocks of a VMF into a document, dropping each block as soon as it is understood."""

import re
from collections.abc import Callable
from typing import ClassVar

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.maps.document import Entity, FaultKind, MapDocument, MapFormat, Pair
from fgd_lsp.maps.geometry import MIN_SIDES, on_one_line, too_few_sides_message
from fgd_lsp.maps.scanner import BLANK
from fgd_lsp.maps.vmf.blocks import Block, BlockReader
from fgd_lsp.maps.vmf.solids import PLAIN_SIDE, check_displacement, check_side
from fgd_lsp.maps.vmf.views import check_camera, check_cordon
from fgd_lsp.syntax.wording import quoted

_FOLDED = frozenset(
    ("world", "entity", "hidden", "solid", "connections", "group", "dispinfo")
) | frozenset(("versioninfo", "visgroups", "visgroup", "viewsettings", "cameras", "cordons"))
_ORIGIN_MATERIAL = "tools/toolsorigin"
_EDITOR_WITHOUT_GROUPS = re.compile(
    rf'(?>(?:{BLANK}+"(?:color|visgroupshown|visgroupautoshown|logicalpos)" "[^"\r\n]*")*)'
    rf"{BLANK}*\}}"
)


def read_vmf(text: str) -> Sliced[MapDocument]:
    builder = _Builder()
    if not (yield from BlockReader(text, builder.document, builder, repair=False).read()):
        builder = _Builder()
        yield from BlockReader(text, builder.document, builder, repair=True).read()
    builder.check_memberships()
    return builder.document


def _owner(block: Block) -> tuple[Block | None, bool]:
    """The block that this one belongs to, and whether a `hidden` lies between them."""
    parent, hidden = block.parent, False
    while parent and parent.name == "hidden":
        parent, hidden = parent.parent, True
    return parent, hidden


class _Builder:
    def __init__(self) -> None:
        self.document = MapDocument(MapFormat.VMF)
        self._ids: dict[str, dict[str, int]] = {
            "entity": {},
            "solid": {},
            "side": self.document.side_ids,
            "group": {},
            "visgroup": {},
        }
        self._memberships: list[tuple[str, Pair]] = []
        self._texts: dict[str, str] = {}
        self._origin_sides = 0
        self._sides = 0

    def take_whole(self, name: str, parent: Block, text: str, body: int) -> int:
        """Most of a map is sound sides and editor colours, which need no more than one match."""
        if name == "editor":
            match = _EDITOR_WITHOUT_GROUPS.match(text, body)
            return match.end() if match else 0
        side = PLAIN_SIDE.match(text, body) if name == "side" and parent.name == "solid" else None
        if side is None or side["id"] in self.document.side_ids:
            return 0
        if on_one_line(map(float, side.groups()[1:10])):
            return 0
        self.document.side_ids[side["id"]] = side.start("id")
        self._count_side(side["material"])
        return side.end()

    def close(self, block: Block) -> bool:
        if block.name in _FOLDED:
            self.document.folds.extend((block.start, block.end))
        handler = self._HANDLERS.get(block.name)
        if handler is None:
            needed_by = block.parent.name if block.parent else ""
            return block.name == "connections" or needed_by in ("dispinfo", "cordon")
        handler(self, block)
        # Children point back at their parent, which would leave them to the cycle collector.
        block.children.clear()
        return False

    def _close_entity(self, block: Block) -> None:
        owner, hidden = _owner(block)
        if owner and owner.parent:
            if owner.name in self._HANDLERS and not owner.damaged:
                message = f"this `{block.name}` is inside `{owner.name}`, so it is never loaded"
                self.document.add_fault(FaultKind.MISPLACED_BLOCK, block.head, message)
            return
        share = self._texts.setdefault
        for pair in block.pairs:
            pair.key, pair.value = share(pair.key, pair.key), share(pair.value, pair.value)
        entity = Entity(block.head, block.end, block.pairs, MapFormat.VMF)
        entity.brush_count, entity.hidden_brush_count = block.brush_count, block.hidden_brush_count
        entity.hidden, entity.damaged = hidden, block.damaged
        if connections := block.named("connections"):
            entity.outputs = tuple(pair for each in connections for pair in each.pairs)
            entity.outputs_span = (connections[0].start, connections[-1].end)
        self.document.add_entity(entity, is_world=block.name == "world")
        if block.name == "entity" or len(self.document.worlds) == 1:
            self._claim_id("entity", entity.find("id"))

    def _close_solid(self, block: Block) -> None:
        sides, origin_sides = self._sides, self._origin_sides
        self._sides = self._origin_sides = 0
        self._claim_id("solid", block.by_key().get("id"))
        if sides < MIN_SIDES and not block.damaged:
            self.document.add_fault(
                FaultKind.TOO_FEW_SIDES, block.head, too_few_sides_message(sides)
            )
        owner, hidden = _owner(block)
        if owner is None:
            return
        owner.brush_count += 1
        owner.hidden_brush_count += hidden
        if owner.parent is None and not owner.damaged:
            message = "this `solid` is in neither `world` nor an `entity`, so it is never loaded"
            self.document.add_fault(FaultKind.MISPLACED_BLOCK, block.head, message)
        if hidden or _owner(owner)[1]:
            return
        self.document.compiled_brushes += 1
        self.document.compiled_sides += sides
        if origin_sides and owner.name == "world":
            message = (
                "an origin brush belongs in a brush entity; the compiler stops at one in the world"
            )
            self.document.add_fault(FaultKind.ORIGIN_BRUSH, block.head, message)

    def _close_side(self, block: Block) -> None:
        pairs = block.by_key()
        self._claim_id("side", pairs.get("id"))
        check_side(block, pairs, self.document)
        if block.parent and block.parent.name == "solid":
            self._count_side(pairs["material"].value if "material" in pairs else "")

    def _count_side(self, material: str) -> None:
        self._sides += 1
        self._origin_sides += material.lower() == _ORIGIN_MATERIAL

    def _close_visgroup(self, block: Block) -> None:
        self._claim_id("visgroup", block.by_key().get("visgroupid"))

    def _close_version(self, block: Block) -> None:
        prefab = block.by_key().get("prefab")
        self.document.is_prefab = prefab is not None and prefab.value == "1"

    def _close_editor(self, block: Block) -> None:
        for pair in block.pairs:
            key = pair.key.lower()
            if key in ("visgroupid", "groupid") and not pair.guessed:
                kind = key.removesuffix("id")
                if pair.value not in self._ids[kind]:
                    self._memberships.append((kind, pair))

    def _claim_id(self, kind: str, pair: Pair | None) -> None:
        if pair is None:
            return
        start = pair.start + pair.value_distance
        if self._ids[kind].setdefault(pair.value, start) != start and not pair.guessed:
            fault = FaultKind.DUPLICATE_SIDE_ID if kind == "side" else FaultKind.DUPLICATE_ID
            self.document.add_fault(fault, pair.value_span, f"another {kind} already has this id")

    def check_memberships(self) -> None:
        """Groups are saved after their members, so these wait for the end of the file."""
        if self.document.has_syntax_errors:
            return
        for kind, pair in self._memberships:
            if pair.value not in self._ids[kind] and pair.value not in ("0", "-1"):
                message = f"there is no {kind} with the id {quoted(pair.value)}"
                self.document.add_fault(FaultKind.UNKNOWN_GROUP, pair.value_span, message)

    # Not bound methods: their cycle would keep an old document until the collector finds it.
    _HANDLERS: ClassVar[dict[str, Callable[["_Builder", Block], None]]] = {
        "world": _close_entity,
        "entity": _close_entity,
        "solid": _close_solid,
        "side": _close_side,
        "editor": _close_editor,
        "versioninfo": _close_version,
        "group": lambda self, block: self._claim_id("group", block.by_key().get("id")),
        "visgroup": _close_visgroup,
        "dispinfo": lambda self, block: check_displacement(block, self.document),
        "camera": lambda self, block: check_camera(block, self.document),
        "cordon": lambda self, block: check_cordon(block, self.document),
    }
