"""Completion of the word after `@`, and inside the directives that are no class."""

from collections.abc import Iterable, Iterator

from fgd_lsp.files import disk, paths
from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.names import class_names, snippet_names
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import Suggestion
from fgd_lsp.ide.descriptions import describe_directive
from fgd_lsp.ide.rich_text import prose, text
from fgd_lsp.language.directives import AMENDMENT, BASE, DIRECTIVES, POINT, DirectiveInfo
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Directive

_BODY = "\n[\n\t$0\n]"
_TEMPLATES = {
    "include": '"$1"',
    "mapsize": "(${1:-16384}, ${2:16384})",
    "materialexclusion": '\n[\n\t"${1:debug}"\n]',
    "autovisgroup": '= "${1:Parent}"\n[\n\t"${2:Group}"\n\t[\n\t\t"$0"\n\t]\n]',
    "resources": _BODY,
}
_SNIPPET_KINDS = {
    "desc": "A text, for a description or a help text.",
    "choices": "The items of a `choices` list.",
    "flags": "The items of a `flags` list.",
    "keyvalue": "One or more keys.",
    "input": "One or more inputs.",
    "output": "One or more outputs.",
}


def directives(site: Site) -> Iterator[Suggestion]:
    node = site.node
    is_in_class = isinstance(node, ClassDeclaration) and not site.is_between_declarations
    if not site.starts_line and not site.is_between_declarations:
        return
    for key, info in DIRECTIVES.items():
        rank = site.vocabulary.rank(info.editors)
        if rank is None or (key == "resources" and not is_in_class):
            continue
        name = f"@{info.name}"
        yield Suggestion(
            name,
            kinds.KEYWORD,
            name,
            "",
            describe_directive(info),
            None if site.line_after.strip() else _template(info),
            rank - (key == "resources"),
            name if site.typed.startswith("@") else info.name,
        )


def _template(info: DirectiveInfo) -> str | None:
    name = f"@{info.name}"
    if info.role in (BASE, AMENDMENT):
        return f"{name} = ${{1:Name}}{_BODY}"
    if info.role:
        box = " size(${3:-8 -8 -8, 8 8 8})" if info.role == POINT else ""
        return f'{name}{box} = ${{1:name}} : "${{2:Description}}"{_BODY}'
    rest = _TEMPLATES.get(info.name.lower())
    return rest and name + ("" if rest[0] in "(\n" else " ") + rest


def in_directive(site: Site, node: Declaration) -> Iterable[Suggestion]:
    words = [token.text for token in site.tokens[1:]]
    match node.directive:
        case "include" if not words:
            return _include_paths(site)
        case "autovisgroup" if words.count("[") - words.count("]") == 2:
            return _visgroup_classes(site, words)
        case "exclude" if not words:
            return class_names(site, lambda symbol: 0 if symbol.is_placeable else 1)
        case "helpinfo" if words == ["("]:
            return class_names(site, lambda symbol: 0 if symbol.is_placeable else None, True)
        case "snippet" if site.after("#snippet"):
            return snippet_names(site, "description")
        case "snippet" if not words:
            return snippet_kinds(_SNIPPET_KINDS)
    is_past = isinstance(node, Directive) and words.count("[") == words.count("]")
    return directives(site) if is_past and site.starts_line and not site.is_quoted else ()


def snippet_kinds(names: Iterable[str]) -> list[Suggestion]:
    return [Suggestion(x, kinds.KEYWORD, x, "", prose(_SNIPPET_KINDS[x])) for x in names]


def _visgroup_classes(site: Site, words: list[str]) -> Iterator[Suggestion]:
    listed = {word.strip('"') for word in words[len(words) - words[::-1].index("[") :]}
    return class_names(site, lambda x: 0 if x.is_placeable and x.name not in listed else None, True)


def _include_paths(site: Site) -> Iterator[Suggestion]:
    workspace, file = site.workspace, site.file
    step = max(site.typed.rfind("/"), site.typed.rfind("\\")) + 1
    written = site.typed[:step]
    if site.is_quoted:
        site.span = site.span[0] + step, site.span[1]
    prefix = "" if site.is_quoted else written
    links = (x for x in site.scope.load.links if x.file is file and x.node is not site.node)
    taken = {disk.key_of(x.path) for x in (file, *(link.target for link in links)) if x}
    offered = set()
    setup = workspace.games.setup_for(file)
    origins = [paths.parent(file.path), *workspace.settings_for(file.path).include_paths]
    for origin in origins + [x.value for x in (setup.include_folders if setup else ())]:
        folder = _folder_at(site, origin, written)
        if folder is None:
            continue
        listing = workspace.folders.listing(folder)
        for path in workspace.folders.fgds_in(folder):
            name = prefix + paths.name_of(path)
            if disk.key_of(path) not in taken and name not in offered:
                offered.add(name)
                yield Suggestion(name, kinds.FILE, site.quoted(name), "", text(path))
        for name in (*listing.folders, *listing.linked_folders):
            label = f"{prefix}{name}/"
            if name[0] != "." and label not in offered:
                offered.add(label)
                inserted = label if site.is_quoted else f'"{label}"'
                place = text(paths.child(folder, name))
                yield Suggestion(label, kinds.FOLDER, inserted, "", place, rank=1)


def _folder_at(site: Site, origin: str, written: str) -> str | None:
    folder = paths.join(origin, written)
    # Merely listing a share makes Windows send it the user's credentials.
    is_new_share = paths.is_network(folder) and paths.root_of(folder) != paths.root_of(origin)
    if is_new_share or not paths.root_of(origin):
        return None
    return site.workspace.folders.respell(folder, origin)
