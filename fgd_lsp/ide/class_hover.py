"""What hover says about a class, in a size that a pop-up can hold."""

from fgd_lsp.ide.descriptions import class_heading, more, where
from fgd_lsp.ide.rich_text import (
    NOTHING,
    Rich,
    bullets,
    code,
    footnote,
    joined,
    line,
    paragraphs,
    phrase,
    prose,
    strong,
    text,
)
from fgd_lsp.model.inheritance import Resolved, description_of, expand_text
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol

_MOST_KEYS_IN_DETAIL = 24
_MOST_MEMBERS = 100
# In characters. The keys share the room for help, so a few keys get more each than many do.
_LONGEST_DESCRIPTION, _LONGEST_LABEL, _LONGEST_HELP, _ROOM_FOR_HELP = 1500, 60, 400, 2400


def describe_class(scope: Scope, symbol: ClassSymbol) -> Rich:
    rules = scope.inheritance
    members = scope.members(symbol)
    unknown = [x.text for x, base in zip(symbol.node.bases, symbol.bases, strict=True) if not base]
    is_cut = rules.max_keys is not None and len(members.keys) > rules.max_keys
    return paragraphs(
        class_heading(symbol),
        text(description_of(symbol, rules), _LONGEST_DESCRIPTION),
        _table("Keys", list(members.keys.values()), symbol, _MOST_KEYS_IN_DETAIL),
        _table("Inputs", list(members.inputs.values()), symbol),
        _table("Outputs", list(members.outputs.values()), symbol),
        footnote(
            line("Declared in ", where(symbol.original.place), "."),
            line("Whatever ", code(unknown[0]), " would add is missing.") if unknown else NOTHING,
            whose_rules(scope) if symbol.parents else NOTHING,
            prose(f"It keeps only the first {rules.max_keys} keys." if is_cut else ""),
        ),
    )


def whose_rules(scope: Scope) -> Rich:
    editor = scope.editors[0]
    targets = "the target editor" if len(scope.editors) == 1 else "the first target editor"
    why = "detected from the file" if scope.is_detected else targets
    return prose(f"Inheritance follows {editor.title} ({why}): {editor.inheritance.summary}.")


def _table(title: str, members: list[Resolved], symbol: ClassSymbol, detailed: int = 0) -> Rich:
    """The class's own members come first. Those after the first `detailed` are only named."""
    if not members:
        return NOTHING
    if len(members) > detailed > 0 and not any(x.help or x.node.raw_label for x in members):
        detailed = 0  # A line each would say little more than the names do.
    by_owner: dict[ClassSymbol, list[Resolved]] = {}
    for member in sorted(members, key=lambda member: member.owner is not symbol)[:_MOST_MEMBERS]:
        by_owner.setdefault(member.owner, []).append(member)
    help_length = min(_LONGEST_HELP, _ROOM_FOR_HELP // min(len(members), _MOST_KEYS_IN_DETAIL))
    entries: list[Rich] = []
    for owner, group in by_owner.items():
        origin = prose("Own") if owner is symbol else line("From ", phrase(owner.name))
        details = [_key_in_detail(key, help_length) for key in group[:detailed]]
        names = joined((code(member.node.name) for member in group[detailed:]), ", ")
        detailed -= len(details)
        if not details:
            entries.append(line(origin, ": ", names))
            continue
        details += [line("Also ", names)] if names else []
        if owner is symbol:
            entries += details
        else:
            entries.append(joined((line(origin, ":"), *details), "\n  - "))
    heading = line(strong(title), f" ({len(members)})")
    return paragraphs(heading, bullets([*entries, *more(members, _MOST_MEMBERS)]))


def _key_in_detail(key: Resolved, help_length: int) -> Rich:
    label = phrase(expand_text(key.owner, key.node.raw_label), _LONGEST_LABEL)
    default = line("(default ", code(key.default), ")") if key.default else NOTHING
    heading = joined((code(f"{key.node.name}({key.node.type})"), label, default), " ")
    return joined((heading, phrase(key.help, help_length)), ": ")
