"""From a class, key, input or output to the game's code that handles it."""

from collections.abc import Iterable
from typing import NamedTuple

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.facts import LINKED, Spot
from fgd_lsp.gamecode.pairing import pair
from fgd_lsp.gamecode.program import Program
from fgd_lsp.gamecode.search import Found, code_for, current, search_for
from fgd_lsp.ide import cursor as kinds
from fgd_lsp.ide.cursor import Cursor, class_of, cursor_at, member_of
from fgd_lsp.ide.definition import class_named
from fgd_lsp.ide.maps.cursor import Part, Subject
from fgd_lsp.ide.rich_text import NOTHING, Rich, code, joined, line
from fgd_lsp.maps.level import Level
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import KEY, OUTPUT

_MOST_IN_A_HOVER = 3


class Implementation(NamedTuple):
    spot: Spot
    owner: str = ""  # The C++ class or the function, where that says something.


def known_program(workspace: Workspace, scope: Scope | None) -> Program | None:
    """Does not wait for the code to be read."""
    return _program_in(scope, code_for(workspace, scope)) if scope else None


def awaited_program(workspace: Workspace, scope: Scope | None) -> Sliced[Program | None]:
    search = scope and search_for(workspace, scope)
    return _program_in(scope, (yield from current(workspace, search))) if scope and search else None


def _program_in(scope: Scope, found: Found | None) -> Program | None:
    pairing = pair(scope, found)
    is_wanted = pairing and (pairing.found.search.is_named or pairing.is_its_game)
    return pairing.program if pairing and is_wanted else None


def in_fgd(program: Program, scope: Scope, cursor: Cursor) -> list[Implementation]:
    kind = cursor.occurrence.kind
    if kind in (kinds.MEMBER_DECLARATION, kinds.MEMBER_REFERENCE):
        member, owner = member_of(scope, cursor), scope.symbol_of.get(cursor.declaration)
        if member and owner and program.entity(owner.name):
            return _of_member(program, [owner.name], member.node.kind, member.node.name)
        return _of_resolved(program, scope, member) if member else []
    symbol = class_of(scope, cursor)
    if kind in (kinds.DEFAULT, kinds.ITEM):
        symbol = class_named(scope, cursor)
    return _of_class(program, symbol.name) if symbol and symbol.is_placeable else []


def in_map(program: Program, scope: Scope, subject: Subject) -> list[Implementation]:
    class_name = subject.entity.classname
    if subject.part is Part.CLASS:
        return _of_class(
            program, subject.owner.symbol.name if subject.owner else subject.field.text
        )
    if subject.part is Part.TARGET and subject.targets:
        names = dict.fromkeys(target.entity.classname for target in subject.targets)
        return [x for name in names for x in _of_class(program, name)]
    if subject.part in (Part.KEY, Part.VALUE):
        return _of_member(program, [class_name], KEY, subject.pair.key)
    if subject.part is not Part.SIGNAL:
        return []
    if subject.field.start < subject.pair.value_span[0]:
        return _of_member(program, [class_name], OUTPUT, subject.field.text)
    found = (x for member in subject.members for x in _of_resolved(program, scope, member))
    return list(dict.fromkeys(found))


def _of_class(program: Program, name: str) -> list[Implementation]:
    entity = program.entity(name)
    spawns = entity.spawns if entity else []
    found = [Implementation(x.spot, x.owner if x.owner != name else "") for x in spawns]
    # A spawn table only names the function.
    found += [
        Implementation(program.functions[x.owner]) for x in spawns if x.owner in program.functions
    ]
    return list({x.spot[:2]: x for x in reversed(found)}.values())[::-1]


def _of_resolved(program: Program, scope: Scope, member: Resolved) -> list[Implementation]:
    """A base's member is handled by the code of each class that inherits it."""
    node = member.node
    placeable = (symbol for symbol in scope.classes if symbol.is_placeable)
    heirs = (
        x.name
        for x in placeable
        if scope.members(x).find(node.name, node.kind) and member.owner in x.lineage()
    )
    return _of_member(program, heirs, node.kind, node.name)


def _of_member(
    program: Program, class_names: Iterable[str], kind: str, name: str
) -> list[Implementation]:
    found: dict[Implementation, None] = {}
    for entity in filter(None, map(program.entity, class_names)):
        if read := program.find(entity, kind, name):
            owners = (x for x in entity.lineage if program.handlers_of(x).find(kind, name) is read)
            found[
                Implementation(read.spot, next(owners, "") if program.style == LINKED else "")
            ] = None
    return list(found)


def note_in_fgd(workspace: Workspace, file: SourceFile, offset: int) -> Rich:
    scope, cursor = workspace.scope_of(file), cursor_at(file, offset)
    program = known_program(workspace, scope)
    return describe(in_fgd(program, scope, cursor)) if program and cursor else NOTHING


def note_in_map(workspace: Workspace, level: Level, subject: Subject) -> Rich:
    scope = level.definitions.scope
    program = known_program(workspace, scope)
    return describe(in_map(program, scope, subject)) if program and scope else NOTHING


def describe(found: list[Implementation]) -> Rich:
    """A line for a hover."""
    places = [
        line(code(owner), " (", code(str(spot)), ")") if owner else code(str(spot))
        for spot, owner in found[:_MOST_IN_A_HOVER]
    ]
    rest = f" and {len(found) - len(places)} more" if len(found) > len(places) else ""
    return line("In the game's code: ", joined(places, ", "), rest, ".") if found else NOTHING
