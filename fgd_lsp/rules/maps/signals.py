"""What the rules about unknown inputs and unknown outputs share."""

from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.connections import Field, is_instance_io
from fgd_lsp.maps.instances import PROXY
from fgd_lsp.rules.findings import HINT, Finding, did_you_mean, rename_to
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.syntax.members import INPUT, OUTPUT
from fgd_lsp.syntax.wording import quoted

# Every entity of the Source engine has these, but FGDs declare them on some classes only.
_UNIVERSAL = {
    INPUT: frozenset(
        """
        addcontext addoutput alpha alternativesorting callscriptfunction clearcontext clearparent
        color disabledamageforces disabledraw disableshadow dispatcheffect dispatchresponse
        enabledamageforces enabledraw enableshadow fireuser1 fireuser2 fireuser3 fireuser4 kill
        killhierarchy removecontext runscriptcode runscriptfile setdamagefilter setparent
        setparentattachment setparentattachmentmaintainoffset setteam teamnum use
        """.split()  # noqa: SIM905 - a list of thirty lines would hide the function below
    ),
    OUTPUT: frozenset(("onkilled", "onuser1", "onuser2", "onuser3", "onuser4")),
}
_SHOWN_CLASSES = 3


def missing_signal(
    batch: Batch, field: Field, owners: list[EntityClass] | None, kind: str
) -> Iterator[Finding]:
    """Reports an input or an output that none of the classes has."""
    name = field.text.strip().lower()
    if not owners or not name or name in _UNIVERSAL[kind] or is_instance_io(field):
        return
    if kind == INPUT and all(owner.name == "func_instance" for owner in owners):
        return  # `map-instance-io` says why.
    tables = [owner.inputs if kind == INPUT else owner.outputs for owner in owners]
    if any(name in table for table in tables) or batch.level.is_variable(name):
        return
    if "proxyrelay" in name and owners[0].name == PROXY:
        return  # The compiler's business, and numbered by it in a decompiled map.
    declared = [member.node.name for table in tables for member in table.values()]
    guess = batch.speller.guess(field.text, (kind, *owners), declared)
    is_certain = all(owner.is_complete for owner in owners)
    if not is_certain and not guess:
        return
    names = [f"`{owner.name}`" for owner in owners[:_SHOWN_CLASSES]]
    names += ["the others"] if len(owners) > _SHOWN_CLASSES else []
    lack = f"{join_words(names)} {'has' if len(names) == 1 else 'have'} no {kind}"
    message = f"{lack} {quoted(field.text)}{did_you_mean(guess)}"
    fixes = rename_to(guess, field.span)
    yield Finding(field.span, message, fixes=fixes, severity=None if is_certain else HINT)
