from collections import Counter
from collections.abc import Iterator

from fgd_lsp.maps.containers import containers_in
from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import load_severity
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-duplicate-id", WARNING, MAP)
def duplicate_id(level: Level) -> Iterator[Finding]:
    """Two entities, solids, sides, groups or layers have the same id.

    Overlays and cubemaps name sides by id, and members name their group, so the wrong one may be
    picked. Merging two versions of a map as text often causes it. In Hammer, *Map > Check for
    problems* gives out new ids. Hammer itself sometimes saves two sides with one id, so that is a
    hint until a list of sides names the id. So is one id on three or more entities or solids, as
    programs that write maps leave it.

    A layer and a group may share an id. Of two layers or two groups TrenchBroom drops the second,
    which is an error if it is a target editor.

    ```vmf
    world { "id" "1" "classname" "worldspawn" }
    entity { "id" "2" "classname" "light" }
    entity { "id" "2" "classname" "light" }
    ```
    """
    yield from _duplicate_objects(level)
    yield from _duplicate_sides(level)
    seen = set()
    for container, address in containers_in(level.document):
        if address in seen and address.id and (pair := container.find("_tb_id")):
            message = f"another {address.kind} already has this id"
            yield Finding(pair.value_span, message, severity=load_severity(level))
        seen.add(address)


def _duplicate_objects(level: Level) -> Iterator[Finding]:
    """A merge leaves pairs. One id on three or more is a program's way of giving none."""
    findings = list(faults_of(level, FaultKind.DUPLICATE_ID))
    keys = [(each.message, level.file.text[slice(*each.span)]) for each in findings]
    counts = Counter(keys)
    for finding, key in zip(findings, keys, strict=True):
        is_placeholder = counts[key] > 1 and "group" not in finding.message
        yield finding._replace(severity=HINT) if is_placeholder else finding


def _duplicate_sides(level: Level) -> Iterator[Finding]:
    findings = list(faults_of(level, FaultKind.DUPLICATE_SIDE_ID, HINT))
    users = _classes_by_listed_side(level) if findings else {}
    for finding in findings:
        if user := users.get(level.file.text[slice(*finding.span)]):
            message = f"{finding.message}, so the {quoted(user)} that names it may get either"
            yield Finding(finding.span, message)
        else:
            yield finding


def _classes_by_listed_side(level: Level) -> dict[str, str]:
    return {
        side: classname
        for classname, entities in level.document.by_class.items()
        for key in level.classes.side_list_keys(classname)
        for entity in entities
        for side in entity.get(key).split()
    }
