"""Completion of the path of a model, a sprite, a material or a sound, a step at a time."""

from collections.abc import Iterator

from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import MOST_SUGGESTIONS, Suggestion
from fgd_lsp.language.assets import Use, expected_kind
from fgd_lsp.model.assets import assets_of
from fgd_lsp.syntax.members import Member


def asset_paths(site: Site, kind: str | None, is_for_editor: bool = False) -> Iterator[Suggestion]:
    assets = assets_of(site.workspace, site.file) if kind and site.is_quoted else None
    if assets is None:
        return
    step, names = assets.completions(Use(site.typed, kind, is_for_editor))
    site.span = site.span[0] + step, site.span[1]
    if len(names) > MOST_SUGGESTIONS:
        site.is_narrowed = True
        names = [name for name in names if site.typed.lower() in name.lower()]
    for name in names:
        if name.endswith("/"):
            yield Suggestion(name, kinds.FOLDER, name, rank=1)
        else:
            yield Suggestion(name, kinds.FILE, site.quoted(name))


def paths_for_key(site: Site, key: Member) -> Iterator[Suggestion]:
    values = [key.default or "", *(item.value for item in key.items or ())]
    return asset_paths(site, expected_kind(key.type, key.name, values))
