from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.quake.brushes import UNKNOWN_EXTRAS
from fgd_lsp.maps.quake.faces import FORMATS
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import is_editor
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted

LATER_GAME = "TrenchBroom cannot read the maps of Doom 3 or Call of Duty"


@rule("map-face-format", ERROR, MAP)
def face_format(level: Level) -> Iterator[Finding]:
    """A brush is written in another format than the rest of its `.map`, or than its editor reads.

    TrenchBroom reads a whole map in the one format that its `// Format:` line names, and refuses it
    at the first face that differs. Brushes pasted as text from another map are the usual cause.
    Paste them in the editor instead, which converts them.

    Only its Quake 3 formats have patches, and none has `brushDef3`, `patchDef3` or `terrainDef`. It
    refuses `brushDef` too, except in the format `Quake3`, where it leaves those brushes out with a
    warning.
    """
    yield from faults_of(level, FaultKind.FACE_FORMAT)
    name = level.document.format_name
    known = FORMATS[name].primitives if name in FORMATS else ("patchDef2",)
    for form, (span, count) in level.document.brush_forms.items() if is_editor(level) else ():
        times = f" ({count} times in this map)" if count > 1 else ""
        if form == UNKNOWN_EXTRAS:
            yield Finding(span, f"no format of TrenchBroom has this face's last values{times}")
        elif form not in known:
            where = f" in the format `{name}`" if name in FORMATS else ""
            yield Finding(span, f"TrenchBroom cannot read {quoted(form)}{where}{times}")
        elif form == "brushDef":
            message = f"TrenchBroom leaves out each `brushDef`, and saving loses it{times}"
            yield Finding(span, message, severity=WARNING)
