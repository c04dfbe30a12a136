"""Tells the FGDs of another game from those that can be loaded along with a file."""

from fgd_lsp.model.scope import Scope


def are_rivals(first: Scope, second: Scope) -> bool:
    """Two games each have a world, and two versions of one game repeat each other's classes."""
    ours = {x.name for x in first.symbols if x.file not in second.versions}
    theirs = {x.name for x in second.symbols if x.file not in first.versions}
    both = ours & theirs
    includes_us = first.plan.roots[-1] in second.versions
    return includes_us or "worldspawn" in both or len(both) > max(2, len(ours) // 2)
