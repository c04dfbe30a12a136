"""Which code an FGD is compared with, and where and why that stays silent."""

from collections.abc import Iterator

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.gamecode.pairing import NOTHING, SLIPS, Pairing, pair
from fgd_lsp.gamecode.search import current, search_for
from fgd_lsp.language.editors import join_words
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace

_MOST_NAMES = 8


def reasons_for(workspace: Workspace, scope: Scope) -> Sliced[list[tuple[str, str]]]:
    """Pairs of a subject and a clause."""
    search = search_for(workspace, scope)
    if search is None:
        why = "of `--isolated`" if workspace.isolated else "the file is not saved"
        return [("none", f"it is not looked for, because {why}")]
    found = yield from current(workspace, search)
    if pairing := pair(scope, found):
        return list(_reasons(pairing))
    where = join_words(list(search.roots), "or")
    advice = "" if search.is_named else "; `code` under `[[games]]` can name it"
    return [("none", f"no code that spawns entities was found in {where}{advice}")]


def _reasons(pairing: Pairing) -> Iterator[tuple[str, str]]:
    program, (search, library, was_cut_short) = pairing.program, pairing.found
    known, total = pairing.coverage()
    how = "named" if search.is_named else "found"
    choice = f", and fits best of {len(library.programs)} games" * (len(library.programs) > 1)
    share = f"it spawns {known} of the {total} classes that need code"
    yield program.folder, f"this {program.engine.name} code was {how}{choice}; {share}"
    if was_cut_short:
        yield "only slips are reported", "there are too many files to look at all of them"
    if not pairing.is_its_game:
        yield "nothing is reported", "the code covers too little of the FGD to be its game"
        return
    for file in pairing.scope.files:
        if (strictness := pairing.strictness(file)) in (NOTHING, SLIPS) and not was_cut_short:
            what = "nothing is" if strictness == NOTHING else "only slips are"
            known, total = pairing.coverage(file)
            yield (
                file.name,
                f"{what} reported, as the code spawns {known} of its {total} classes",
            )
    by_doubt: dict[str, list[str]] = {}
    for entity in filter(None, (program.entity(symbol.name) for symbol in pairing.classes)):
        if entity.doubt:
            by_doubt.setdefault(entity.doubt, []).append(entity.name)
    for doubt, names in by_doubt.items():
        yield _listed(names), f"only slips in keys are reported, since the code {doubt}"
    unspawned = (x for x in pairing.classes if program.entity(x.name) is None)
    if named := [symbol.name for symbol in unspawned if program.mentions(symbol.name)]:
        yield _listed(named), "not reported, since a script or a string in the code has the name"
    for path in library.skipped:
        yield path, "it was skipped, since it is too large or cannot be read"


def _listed(names: list[str]) -> str:
    rest = [f"{len(names) - _MOST_NAMES} more"] if len(names) > _MOST_NAMES else []
    return join_words(names[:_MOST_NAMES] + rest)
