"""The type that a key, input or output has for the target."""

from fgd_lsp.convert import losses
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.language import constructs
from fgd_lsp.language.conversion import stand_ins, synonym_of
from fgd_lsp.language.editors import Editor
from fgd_lsp.language.spelling import nearest
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES, base_type, type_support
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.values import as_integer, as_number, text_of

LISTED = ("choices", "flags")
# Their defaults are bare whole numbers, each in the editors that its construct names.
WHOLE_NUMBERS = {"integer": constructs.QUOTED_INTEGER, "node_dest": constructs.QUOTED_NODE}


def target_type(draft: Draft, member: Member) -> str:
    type_, is_key = member.type, member.kind == KEY
    if is_key and member.items is not None and type_ not in LISTED:
        type_ = _type_with_list(draft, member)
    if not _is_usable(draft.route, type_, is_key):
        draft.require()
        nearer = next(x for x in stand_ins(type_, is_key) if _is_usable(draft.route, x, is_key))
        same = synonym_of(type_, is_key) or type_
        if nearer not in (same, synonym_of(same, is_key)):
            draft.lose(losses.NEAREST_TYPE, member.type_span, f"{type_} to {nearer}")
        type_ = nearer
    if is_key and type_ in WHOLE_NUMBERS and member.raw_default:
        type_ = _type_for_default(draft, member, type_)
    return type_


def is_doubtful_synonym(editor: Editor, type_: str) -> bool:
    """Such as `boolean` for J.A.C.K., which may lack it and surely has `choices`."""
    if synonym_of(type_, is_key=True) is None or _shows_unknown_as_text(editor):
        return False
    return editor.name not in KEY_TYPES[type_].editors


def _shows_unknown_as_text(editor: Editor) -> bool:
    return not type_support("", True)[editor.name].level


def _is_usable(route: Route, type_: str, is_key: bool) -> bool:
    if type_ == "string":
        return True
    if not base_type(type_).isidentifier():
        return False
    info = (KEY_TYPES if is_key else SIGNAL_TYPES).get(base_type(type_))
    if info and route.target.name in info.editors and ":" not in type_:
        return True
    is_listed = info or type_ in KEY_TYPES
    if route.refuses(type_support(":" if ":" in type_ else type_ if is_listed else "", is_key)):
        return False
    if is_key and is_doubtful_synonym(route.target, type_):
        return False
    if route.source is route.target or ":" in type_ or not is_key:
        return True
    # An editor that shows what it does not know as text may keep the author's word.
    return _shows_unknown_as_text(route.target) and synonym_of(type_, is_key) is None


def _type_with_list(draft: Draft, member: Member) -> str:
    info = KEY_TYPES.get(base_type(member.type))
    if info and info.name.startswith(("tag_list", "resource_choices")):
        if draft.route.knows(info.editors):
            return member.type
        if info.name != "resource_choices":  # Several tags at once are no choice.
            draft.require()
            draft.lose(losses.NEAREST_TYPE, member.type_span, f"{member.type} to string")
            return "string"
    draft.require()
    is_flags = member.name.lower() == "spawnflags" or nearest(member.type, LISTED) == "flags"
    type_ = "flags" if is_flags else "choices"
    draft.lose(losses.LIST_TYPE, member.type_span, f"{member.type} to {type_}")
    return type_


def _type_for_default(draft: Draft, member: Member, type_: str) -> str:
    """A wider type keeps a default that is no whole number."""
    value = text_of(member.raw_default).strip()
    if not value or as_integer(value) is not None:
        return type_
    is_number = as_number(value) is not None
    if (member.raw_default or "")[0] == '"':
        construct = WHOLE_NUMBERS[type_]
    else:
        construct = constructs.BARE_DECIMAL if is_number else constructs.BARE_WORD
    if not draft.must_avoid(construct):
        return type_
    wider = "float" if is_number and _is_usable(draft.route, "float", True) else "string"
    draft.lose(losses.TYPE, member.type_span, f"{member.name}({type_}) is now {wider}")
    return wider
