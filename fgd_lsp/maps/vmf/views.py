"""Checks on the cameras and cordons that Hammer saves with a map."""

import re

from fgd_lsp.maps.document import FaultKind, MapDocument
from fgd_lsp.maps.geometry import NUMBER
from fgd_lsp.maps.vmf.blocks import Block

_TRIPLE = rf"\s*({NUMBER})\s+({NUMBER})\s+({NUMBER})\s*"
_POINTS = {"[0 0 64]": re.compile(rf"\[{_TRIPLE}\]"), "(0 0 64)": re.compile(rf"\({_TRIPLE}\)")}


def check_camera(camera: Block, document: MapDocument) -> None:
    for key in ("position", "look"):
        _read_point(camera, key, "[0 0 64]", document)


def check_cordon(cordon: Block, document: MapDocument) -> None:
    # Before Left 4 Dead a map had one cordon, which held its corners itself.
    is_old_form = cordon.parent is not None and cordon.parent.name != "cordons"
    for box in cordon.named("box") or ([cordon] if is_old_form else []):
        low = _read_point(box, "mins", "(0 0 64)", document)
        high = _read_point(box, "maxs", "(0 0 64)", document)
        active = cordon.by_key().get("active")
        # Hammer saves a cordon that was never drawn inside out, and switched off.
        if low and high and active and active.value == "1" and any(map(float.__gt__, low, high)):
            message = "this cordon is inside out: `mins` is greater than `maxs`"
            document.add_fault(FaultKind.MALFORMED_VIEW, box.head, message)


def _read_point(block: Block, key: str, example: str, document: MapDocument) -> list[float]:
    pair = block.by_key().get(key)
    if pair and (match := _POINTS[example].fullmatch(pair.value.strip())):
        return [float(number) for number in match.groups()]
    if not block.damaged:
        message = f"this {block.name} needs a `{key}` of three numbers, as in `{example}`"
        document.add_fault(
            FaultKind.MALFORMED_VIEW, pair.value_span if pair else block.head, message
        )
    return []
