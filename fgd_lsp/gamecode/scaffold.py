"""A first FGD for a game's code, or what an FGD lacks."""

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.gamecode.declarations import Writer, member_text, writer_for
from fgd_lsp.gamecode.drift import drift_of
from fgd_lsp.gamecode.facts import LINKED
from fgd_lsp.gamecode.pairing import Pairing
from fgd_lsp.gamecode.program import Entity, Program

_WORLD = '@SolidClass = worldspawn : "The world" []\n'


def first_fgd(program: Program, editor: str) -> str:
    entities = _entities(program, set())
    writer = Writer(program, editor, ())
    bases = {
        base for entity in entities for x in entity.spawns for base in _bases(program, x.owner)
    }
    # A class has a longer lineage than any of its bases, so they come before it.
    ordered = sorted(bases, key=lambda base: (len(program.lineage([base])), base))
    texts = list(filter(None, map(writer.base_class, ordered)))
    texts += [] if "worldspawn" in program.spawns else [_WORLD]
    return "\n".join(texts + [_declare(program, writer, entity) for entity in entities])


def additions(pairing: Pairing) -> str:
    """It can be appended to the FGD: members for classes that exist are in comments."""
    program, scope = pairing.program, pairing.scope
    writer = writer_for(program, scope)
    taken = {program.fold(symbol.name) for symbol in scope.symbols}
    texts = [_declare(program, writer, entity) for entity in _entities(program, taken)]
    lacking: dict[str, list[str]] = {}
    for in_file in run_to_end(drift_of(pairing)).undeclared_members.values():
        for symbol, reads in in_file.items():
            for text in filter(None, (member_text(x, scope.editors[0].name) for x in reads)):
                lacking.setdefault(symbol.name, []).extend(f"\t{text}".split("\n"))
    for name, lines in lacking.items():
        texts.append("".join([f"// Add to {name}:\n", *(f"//{line}\n" for line in lines)]))
    return "".join(f"\n{text}" for text in texts)


def _entities(program: Program, taken: set[str]) -> list[Entity]:
    names = sorted(program.spawns.keys() - taken, key=lambda name: (name != "worldspawn", name))
    entities = filter(None, map(program.entity, names))
    return [x for x in entities if x.name.isascii() and program.is_entity(x.spawns[0])]


def _bases(program: Program, owner: str) -> list[str]:
    return program.lineage([owner])[1:] if program.style == LINKED else []


def _declare(program: Program, writer: Writer, entity: Entity) -> str:
    is_placed = entity.name == "worldspawn" or program.fold(entity.name) in program.for_mappers
    note = "" if is_placed else "// The code creates this one itself. Mappers may not need it.\n"
    return note + writer.entity_class(entity)
