"""Explains a class, key, value, output or input of a map in the words of its FGD."""

from fgd_lsp.ide.descriptions import class_heading, describe_member, item_label, more, where
from fgd_lsp.ide.maps.cursor import Part, Subject
from fgd_lsp.ide.rich_text import (
    NOTHING,
    Rich,
    bullets,
    code,
    footnote,
    line,
    paragraphs,
    prose,
    text,
)
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.implicit_keys import describe_implicit_key
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import SPECIAL_NAMES, Named
from fgd_lsp.maps.values import comparable, set_bits
from fgd_lsp.model.inheritance import Resolved, description_of, expand_text
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol

_MOST_TARGETS = 12
_MOST_INPUTS = 3
_FIELDS = {
    Part.PARAMETER: "The parameter. If it is empty, the input gets the output's own value.",
    Part.DELAY: "The delay in seconds.",
    Part.TIMES: "How many times the output fires. -1 is without limit.",
}


def describe(level: Level, subject: Subject) -> Rich:
    scope, owner, part = level.definitions.scope, subject.owner, subject.part
    if part is Part.TARGET:
        return _targets(level, subject)
    if part is Part.CLASS:
        return _class(scope, owner.symbol) if scope and owner else NOTHING
    members = [_member(each) for each in subject.members[:_MOST_INPUTS]]
    if part in _FIELDS:
        return paragraphs(prose(_FIELDS[part]), *(members if part is Part.PARAMETER else ()))
    if part is Part.VALUE and owner and subject.members:
        return _value(owner, subject.members[0], subject.field.text) or paragraphs(*members)
    if members or part is Part.SIGNAL:
        return paragraphs(*members)
    return prose(describe_implicit_key(level.document.format, subject.pair.key) or "")


def _class(scope: Scope, symbol: ClassSymbol) -> Rich:
    return paragraphs(
        class_heading(symbol),
        text(description_of(symbol, scope.inheritance)),
        footnote(line("Declared in ", where(symbol.original.place), ".")),
    )


def _member(member: Resolved) -> Rich:
    origin = line("From ", code(member.owner.name), " (", where(member.place), ").")
    return paragraphs(describe_member(member), footnote(origin))


def _value(owner: EntityClass, key: Resolved, value: str) -> Rich:
    """The caption of a choice, or the names of the bits."""
    if key.node.type == "flags":
        flags = owner.flags(key)
        entries = [
            line(code(str(bit)), " ", item_label(flags[bit]) if bit in flags else "(not declared)")
            for bit in set_bits(value)
        ]
        return bullets(entries) or prose("No flag is set." if comparable(value) == 0 else "")
    choice = owner.choices(key).get(comparable(value))
    if choice is None:
        return NOTHING
    help_ = text(expand_text(choice.owner, choice.node.raw_default))
    return paragraphs(line(code(choice.node.value), " ", item_label(choice)), help_)


def _targets(level: Level, subject: Subject) -> Rich:
    if level.is_vmf and (meaning := SPECIAL_NAMES.get(subject.field.text.lower())):
        return prose(meaning)
    shown = (_target(level, named) for named in subject.targets[:_MOST_TARGETS])
    return bullets([*shown, *more(subject.targets, _MOST_TARGETS)])


def _target(level: Level, named: Named) -> Rich:
    entity = named.entity
    what = line(code(named.pair.value), ", a ") if named.is_own_name else prose("Named by a ")
    file = NOTHING if named.file is level.file else line(" in ", code(named.file.name))
    hidden = ", hidden" if entity.hidden else ""
    return line(what, code(entity.classname), file, f" (line {named.line}{hidden})")
