"""One key, input or output, in words that the target reads."""

from fgd_lsp.convert import losses
from fgd_lsp.convert.draft import Draft
from fgd_lsp.convert.lists import drop_fields_after, drop_tags, new_list, rewrite_list
from fgd_lsp.convert.member_types import LISTED, WHOLE_NUMBERS, target_type
from fgd_lsp.convert.names import as_written, is_readable
from fgd_lsp.convert.selection import Selection
from fgd_lsp.convert.texts import rewrite_text, value_text
from fgd_lsp.language import constructs
from fgd_lsp.language.conversion import BOOLEAN_CHOICES, BOOLEAN_WORDS, HAS_REPORT, HAS_SIGNALS
from fgd_lsp.language.types import BOOLEAN, KEY_TYPES, NUMERIC_IN_TRENCHBROOM, base_type
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import FIELD_PARTS, INPUT, KEY, OUTPUT, Item, Member
from fgd_lsp.syntax.records import last_part
from fgd_lsp.syntax.tokens import code_tokens
from fgd_lsp.syntax.values import as_integer, as_number, text_of

LOSS_OF = {KEY: losses.KEY_NAME, INPUT: losses.INPUT, OUTPUT: losses.OUTPUT}
_COLON_AFTER = {None: "LabelColon", "Label": "DefaultColon", "Default": "HelpColon"}
_MODIFIERS = ("readonly", "report", "editor")


def rewrite_member(draft: Draft, member: Resolved, selection: Selection) -> list[Item] | None:
    """Returns the items that it keeps, or None, with no edit made, if the target cannot have it."""
    node = member.node
    if node.type == "remove_key" and not draft.route.knows(KEY_TYPES[node.type].editors):
        return None  # The class gets bases that lack the key.
    if not _rewrite_name(draft, member):
        draft.lose(LOSS_OF[node.kind], node.name_span)
        return None
    if node.raw_tags:
        drop_tags(draft, node, selection)
    type_ = target_type(draft, node)
    if type_ == "flags" and node.name.lower() != "spawnflags":
        type_ = _flags_on_other_key(draft, node)
    written = node.record["Type"] or ""
    if written[0] == '"':
        draft.must_avoid(constructs.QUOTED_NAME)
    if type_ != written.lower() or type_ == "ehandle":  # srctools knows this one in no other case.
        draft.replace(node.type_span, type_)
    if node.record["Star"] or node.record["Modifiers"] or node.span_of("Attributes"):
        _rewrite_modifiers(draft, node, type_)
    if node.kind != KEY:
        _rewrite_signal_help(draft, member.owner, node)
    elif type_ == "flags":
        _rewrite_flags_fields(draft, member.owner, node)
    elif node.type == "flags":
        draft.replace((_head_end(node), node.span[1]), f' : "{node.name}" : {member.default}')
        return []
    else:
        _rewrite_key_fields(draft, member.owner, node, type_)
    return _rewrite_items(draft, member, type_, selection)


def _rewrite_name(draft: Draft, member: Resolved) -> bool:
    node, route = member.node, draft.route
    prefix = node.record["Prefix"]
    if node.kind != KEY:
        if not route.knows(HAS_SIGNALS):
            return False
        if not is_readable(route, node.name, constructs.MAX_SIGNAL_NAME):
            return False
        if not prefix:  # A snippet leaves it out.
            draft.insert(node.record.start(), f"{node.kind} ")
    elif not is_readable(route, node.name):
        return False
    elif node.name.lower() in LOSS_OF:
        is_key = node.name.lower() == KEY
        construct = constructs.KEY_NAMED_KEY if is_key else constructs.KEY_NAMED_INPUT
        takes_prefix = not route.refuses(constructs.KEY_PREFIX.support)
        if not route.refuses(construct.support):
            _drop_key_prefix(draft, node)
        elif not takes_prefix:
            return False
        elif not prefix:
            draft.require()
            draft.insert(node.record.start(), "key ")  # After this word, any name is a key's.
    elif prefix:
        _drop_key_prefix(draft, node)
    if (node.record["Name"] or "")[0] == '"' and draft.should_avoid(constructs.QUOTED_NAME):
        draft.replace(node.record.span("Name"), as_written(node.name))
    return True


def _drop_key_prefix(draft: Draft, node: Member) -> None:
    if node.record["Prefix"] and draft.should_avoid(constructs.KEY_PREFIX):
        draft.replace((node.record.start(), node.record.start("Name")), "")


def _flags_on_other_key(draft: Draft, node: Member) -> str:
    row = constructs.FLAGS_ON_OTHER_KEY
    if not draft.route.refuses(row.support):
        return "flags"
    if row.support[draft.route.target.name].is_certain:  # It is known to load the list.
        draft.lose(losses.FLAGS_AS_NUMBER, node.name_span)
        return "flags"
    draft.require()
    draft.lose(losses.CHECK_BOXES, node.name_span)
    return "integer"


def _head_end(node: Member) -> int:
    return (node.span_of("Attributes") or node.span_of("Modifiers") or node.record.span("Close"))[1]


def _rewrite_modifiers(draft: Draft, node: Member, type_: str) -> None:
    route, record = draft.route, node.record
    written = (record["Modifiers"] or "").split()
    words = [word.lower() for word in written]
    attributes = node.span_of("Attributes")
    keeps_attributes = attributes and not draft.must_avoid(constructs.ATTRIBUTES)
    if attributes and not keeps_attributes:
        tokens = [token.text for token in code_tokens(draft.text, *attributes)]
        words += [word for word in tokens if word in _MODIFIERS and tokens[0] == "["]
        if not set(tokens) <= {"[", "]", ",", *_MODIFIERS}:
            draft.lose(losses.MODIFIER, attributes)
    has_report = route.knows(HAS_REPORT) and node.kind == KEY
    if record["Star"] and not (has_report and not route.refuses(constructs.STAR_TYPE.support)):
        draft.require()
        draft.replace(record.span("Star"), "")
        words.append("report")
    allowed = {
        "readonly": type_ != "flags" or not route.refuses(constructs.READONLY_FORM.support),
        "report": has_report and not route.refuses(constructs.REPORT.support),
        "editor": not route.refuses(constructs.EDITOR_MODIFIER.support),
    }
    kept = [word for word in _MODIFIERS if word in words and allowed[word] and node.kind == KEY]
    span = (
        record.end("Close"),
        (attributes[0] if attributes and keeps_attributes else _head_end(node)),
    )
    if set(words) - set(kept):
        draft.require()
        draft.lose(losses.MODIFIER, node.name_span, " ".join(sorted(set(words) - set(kept))))
    elif len(kept) < len(written):
        draft.must_avoid(constructs.REPEATED_MODIFIER)
    elif kept != written:
        is_in_order = kept == words
        draft.must_avoid(constructs.READONLY_FORM if is_in_order else constructs.MODIFIER_ORDER)
    if kept != written or (attributes and not keeps_attributes):
        draft.replace(span, "".join(f" {word}" for word in kept) + " " * bool(keeps_attributes))


def _rewrite_signal_help(draft: Draft, symbol: ClassSymbol, node: Member) -> None:
    rewrite_text(draft, symbol, node, "Label", constructs.MAX_HELP)
    if node.record["DefaultColon"] or (node.record["LabelColon"] and not node.raw_label):
        draft.require()
        if text_of(node.raw_default) or text_of(node.raw_help):
            draft.lose(losses.TEXT_END, last_part(node.record, FIELD_PARTS)[1])
        drop_fields_after(
            draft, node, node.record.end("Label") if node.raw_label else _head_end(node)
        )


def _rewrite_flags_fields(draft: Draft, symbol: ClassSymbol, node: Member) -> None:
    record = node.record
    if not record["LabelColon"]:
        return
    help_part = node.help_part if node.type == "flags" else "Help"
    has_three = help_part == "Help" and record["DefaultColon"]
    if node.raw_label and not draft.must_avoid(constructs.FLAGS_LABEL):
        rewrite_text(draft, symbol, node, "Label", constructs.MAX_LABEL)
        rewrite_text(draft, symbol, node, help_part, constructs.MAX_HELP)
        if has_three and draft.must_avoid(constructs.FLAGS_THREE_FIELDS):
            if node.raw_help:
                draft.replace((record.end("Label"), record.start("HelpColon")), " ")
            else:
                drop_fields_after(draft, node, record.end("Label"))
        return
    if has_three and node.raw_help and not draft.must_avoid(constructs.FLAGS_THREE_FIELDS):
        return
    draft.require()
    if node.label.lower() not in ("", node.name.lower()):
        draft.lose(losses.FLAGS_LABEL, record.span("Label"))
    if text_of(record[help_part]).strip():
        draft.lose(losses.KEY_HELP, record.span(help_part))
    drop_fields_after(draft, node, _head_end(node))


def _rewrite_key_fields(draft: Draft, symbol: ClassSymbol, node: Member, type_: str) -> None:
    record = node.record
    has_help = bool(node.raw_help)
    if has_help and draft.must_avoid(constructs.KEY_HELP):
        has_help = False
        if text_of(node.raw_help).strip():
            draft.lose(losses.KEY_HELP, record.span("Help"))
    default = _default(draft, symbol, node, type_) if node.raw_default else None
    if default is not None:
        draft.replace(record.span("Default"), default)
    elif node.raw_default and has_help:
        draft.replace((record.end("DefaultColon"), record.end("Default")), "")
    if has_help:
        rewrite_text(draft, symbol, node, "Help", constructs.MAX_HELP)
    if node.raw_label:
        rewrite_text(draft, symbol, node, "Label", constructs.MAX_LABEL)
    elif has_help or default is not None:
        if draft.should_avoid(constructs.EMPTY_LABEL) or _needs_label(draft, node, type_):
            draft.insert(record.end("LabelColon"), f' "{node.name}"')
    elif _needs_label(draft, node, type_):
        draft.insert(_head_end(node), f' : "{node.name}"')
    if has_help:
        return
    last = "Default" if default is not None else "Label" if node.raw_label else None
    if record[_COLON_AFTER[last]]:
        if last_part(record, FIELD_PARTS)[0].endswith("Colon"):
            draft.must_avoid(constructs.DANGLING_COLON)
        drop_fields_after(draft, node, record.end(last) if last else _head_end(node))


def _needs_label(draft: Draft, node: Member, type_: str) -> bool:
    """For a key that has none. Its name is what the mapper saw."""
    source, target = draft.route.source.inheritance, draft.route.target.inheritance
    is_needed = (
        (source.label_defaults_to_name and not target.label_defaults_to_name)
        or (type_ == "choices" and draft.route.refuses(constructs.UNLABELLED_CHOICES.support))
        # The name of the next key would be read as a modifier of this one.
        or any(other.name.lower() in _MODIFIERS for other in draft.declaration.members)
    )
    if is_needed:
        draft.require()
    return is_needed


def _default(draft: Draft, symbol: ClassSymbol, node: Member, type_: str) -> str | None:
    """As the target wants it written, or None to leave it out."""
    source, span = node.raw_default or "", node.record.span("Default")
    if source.isascii() and source.isdigit() and type_ in NUMERIC_IN_TRENCHBROOM:
        return source
    text = value_text(draft, symbol, source, span)
    if text is None:
        draft.lose(losses.DEFAULT, span)
        return None
    if _is_boolean(node) and type_ == "choices":
        text = BOOLEAN_WORDS.get(text.lower(), text)
        if text in ("0", "1"):
            return text
    is_whole = as_integer(text.strip()) is not None
    if source[0] in '"#':
        if type_ in WHOLE_NUMBERS and draft.should_avoid(WHOLE_NUMBERS[type_]):
            return str(int(text)) if is_whole else f'"{text}"' if text.strip() else None
        return f'"{text}"'
    if is_whole:
        if source[0] == "+":
            draft.must_avoid(constructs.PLUS_SIGN)
        wants_quotes = type_ not in NUMERIC_IN_TRENCHBROOM and draft.should_avoid(
            constructs.BARE_INTEGER_DEFAULT
        )
        return f'"{text}"' if wants_quotes else text
    construct = constructs.BARE_WORD if as_number(text) is None else constructs.BARE_DECIMAL
    if construct is constructs.BARE_DECIMAL and type_ == "choices":
        construct = constructs.BARE_DECIMAL_CHOICE
    return f'"{text}"' if type_ != "integer" and draft.should_avoid(construct) else text


def _is_boolean(node: Member) -> bool:
    info = KEY_TYPES.get(node.type)
    return info is not None and info.form == BOOLEAN


def _rewrite_items(draft: Draft, member: Resolved, type_: str, selection: Selection) -> list[Item]:
    node = member.node
    is_listed = node.kind == KEY and type_ in LISTED
    if not node.record["Equals"]:
        if is_listed:
            draft.require()
            rows = [f'{value} : "{label}"' for value, label in BOOLEAN_CHOICES]
            draft.insert(node.span[1], " =" + new_list(draft, node, rows * _is_boolean(node)))
        return []
    if is_listed:
        return rewrite_list(draft, member, type_, selection)
    if node.kind == KEY and type_ == node.type and base_type(type_) != "string":
        return list(node.items or ())  # One of Source 2's own lists.
    draft.require()
    for item in node.items or ():
        draft.lose(losses.CHOICE, item.span)
    before = max(last_part(node.record, FIELD_PARTS)[1][1], _head_end(node))
    draft.replace((before, node.span[1]), "")
    return []
