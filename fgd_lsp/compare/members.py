"""The differences between the keys, the inputs or the outputs of two classes."""

from collections.abc import Iterator
from functools import partial

from fgd_lsp.compare.changes import BREAKING, COMPATIBLE, NOTABLE, Difference, say
from fgd_lsp.compare.dialects import Dialects, same_text
from fgd_lsp.compare.meaning import Meaning, Option
from fgd_lsp.compare.renames import respellings, squashed, take_pairs
from fgd_lsp.compare.values import same_value
from fgd_lsp.language.types import type_info
from fgd_lsp.syntax.members import KEY, OUTPUT

_NO_LIST = " no longer lists its choices"
_COLOR_SCALES = {"color1", "color255"}


def compare_members(
    old: list[Meaning], new: list[Meaning], dialects: Dialects
) -> Iterator[Difference]:
    """Both lists are of one kind."""
    # Most are equal. Those that are left may then be paired by slower means.
    same = set(old).intersection(new)
    gone, added = [x for x in old if x not in same], [x for x in new if x not in same]
    if not gone and not added:
        return
    names = [lambda x: x.name]
    if dialects.fold_keys or (gone or added)[0].kind != KEY:
        names.append(lambda x: x.name.lower())
    for before, after in take_pairs(gone, added, names):
        yield from _compare_pair(before, after, dialects)
    for before, after in _take_renamed(gone, added):
        yield _about(before, BREAKING, f"{before.kind}-renamed", " is now {}", after.name)
        yield from _compare_pair(before, after, dialects)
    # Whether a class has a flags key at all depends on its other flags, so each counts alone.
    for member in gone:
        if member.is_flags:
            yield from _compare_options(member, member._replace(options=()))
        else:
            yield _about(member, BREAKING, f"{member.kind}-removed", " is gone")
    for member in added:
        if member.is_flags:
            yield from _compare_options(member._replace(options=()), member)
        else:
            yield _about(member, COMPATIBLE, f"{member.kind}-added", " is new")


def _about(member: Meaning, impact: str, name: str, template: str, *quotations: str) -> Difference:
    sentence = say(f"{member.kind} {{}}{template}", member.name, *quotations)
    return Difference(impact, name, sentence, member.kind, member.name)


def _take_renamed(gone: list[Meaning], added: list[Meaning]) -> list[tuple[Meaning, Meaning]]:
    if not gone or not added:
        return []
    pairs = take_pairs(
        gone,
        added,
        (
            lambda x: squashed(x.name),
            lambda x: x.label and (x.type, x.label, x.help),
            lambda x: x.label and (x.type, x.label),
            lambda x: x.help and (x.type, x.help),
        ),
    )
    spellings = respellings([x.name for x in gone], [x.name for x in added])
    return pairs + take_pairs(
        gone,
        added,
        [lambda x: spellings.get(x.name)],
        lambda old, new: old.type == new.type and not (old.label and new.label),
    )


def _compare_pair(old: Meaning, new: Meaning, dialects: Dialects) -> Iterator[Difference]:
    about = partial(_about, old)
    if old.type != new.type:
        yield from _compare_types(old, new, dialects)
    elif old.is_flags or new.options:
        yield from _compare_options(old, new)
    elif old.options:
        yield about(COMPATIBLE, "type-changed", _NO_LIST)
    if not same_value(old.default, new.default) and not old.is_flags and not new.is_flags:
        template, quotations = _from_to("default", old.default, new.default)
        yield about(NOTABLE, "default-changed", template, *quotations)
    if not same_text(old.label, new.label) and not (
        {old.label, new.label} <= {"", old.name, new.name}
    ):
        template, quotations = _from_to("label", old.label, new.label)
        yield about(COMPATIBLE, "label-changed", template, *quotations)
    if not same_text(old.help, new.help):
        yield about(COMPATIBLE, "help-changed", f" {reworded('help', old.help, new.help)}")
    for modifier in sorted(old.modifiers ^ new.modifiers):
        template = " gained {}" if modifier in new.modifiers else " lost {}"
        yield about(COMPATIBLE, "modifier-changed", template, modifier)


def _from_to(what: str, old: str, new: str) -> tuple[str, tuple[str, ...]]:
    if old and new:
        return f" changed its {what} from {{}} to {{}}", (old, new)
    return f" {'lost its' if old else 'gained the'} {what} {{}}", (old or new,)


def reworded(what: str, old: str, new: str) -> str:
    return f"has other {what}" if old and new else f"lost its {what}" if old else f"gained {what}"


def _compare_types(old: Meaning, new: Meaning, dialects: Dialects) -> Iterator[Difference]:
    is_key = old.kind == KEY
    if dialects.stands_in(new.type, old.written_type, dialects.new, is_key):
        if old.options and not new.options:
            yield _about(old, COMPATIBLE, "type-changed", _NO_LIST)
        return
    # A map gives an output no value, and the game ignores one that an input does not need.
    has_values = old.kind != OUTPUT and old.type != "void"
    narrows = has_values and not new.values.takes_all_of(old.values)
    if not narrows and dialects.stands_in(old.type, new.written_type, dialects.old, is_key):
        return
    template = " changed its type from {} to {}"
    change = _about(old, COMPATIBLE, "type-changed", template, old.written_type, new.written_type)
    types = {old.type, new.type}
    # The values of a type that no editor knows, such as `color`, may well suit the new one.
    if narrows and type_info(old.type, is_key):
        sentence = change.sentence.then(", which rejects some old values")
        yield change._replace(impact=BREAKING, sentence=sentence, allowed=new.values)
    elif narrows or "void" in types or types == _COLOR_SCALES:
        yield change._replace(impact=NOTABLE)
    else:
        yield change


def _compare_options(old: Meaning, new: Meaning) -> Iterator[Difference]:
    noun = "flag" if old.is_flags else "choice"

    def about(option: Option, impact: str, name: str, template: str, *words: str) -> Difference:
        label = " ({})" if option.label and not name.endswith("label-changed") else ""
        quotations = option.value, *[option.label] * bool(label), old.name, *words
        sentence = say(f"{noun} {{}}{label} of {{}}{template}", *quotations)
        lost = option.identity if impact == BREAKING else None
        return Difference(impact, name, sentence, KEY, old.name, lost)

    gone, added = list(old.options), list(new.options)
    for before, after in take_pairs(gone, added, [lambda x: (x.identity,)]):
        if not same_text(before.label, after.label):
            template, quotations = _from_to("label", before.label, after.label)
            impact = NOTABLE if old.is_flags else COMPATIBLE
            yield about(before, impact, f"{noun}-label-changed", template, *quotations)
        if before.is_on != after.is_on:
            state = "on" if after.is_on else "off"
            yield about(after, NOTABLE, "default-changed", f" is now {state} by default")
        if not same_text(before.help, after.help):
            template = f" {reworded('help', before.help, after.help)}"
            yield about(after, COMPATIBLE, "help-changed", template)
    for before, after in take_pairs(gone, added, [lambda x: x.label]):
        yield about(before, BREAKING, f"{noun}-renumbered", " is now {}", after.value)
    yield from (about(option, BREAKING, f"{noun}-removed", " is gone") for option in gone)
    yield from (about(option, COMPATIBLE, f"{noun}-added", " is new") for option in added)
