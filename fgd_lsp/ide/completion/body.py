"""Completion inside a class body: members, their types and defaults, and the items of lists."""

import re
from collections.abc import Iterable, Iterator

from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.assets import paths_for_key
from fgd_lsp.ide.completion.directives import snippet_kinds
from fgd_lsp.ide.completion.game_code import members_in_code
from fgd_lsp.ide.completion.lists import in_list, next_flag
from fgd_lsp.ide.completion.names import class_names, member_names, snippet_names
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import Suggestion, from_template, literal
from fgd_lsp.ide.completion.types import member_types
from fgd_lsp.ide.cursor import names_a_class
from fgd_lsp.ide.descriptions import item_label
from fgd_lsp.ide.rich_text import code, line, paragraphs, prose, text
from fgd_lsp.language.constructs import REPORT
from fgd_lsp.language.directives import POINT
from fgd_lsp.language.editors import SOURCE_AND_2
from fgd_lsp.language.types import BOOLEAN, type_info
from fgd_lsp.model.inheritance import Resolved, expand_text
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member
from fgd_lsp.syntax.nodes import snippet_kind
from fgd_lsp.syntax.tokens import Token
from fgd_lsp.syntax.values import as_integer

_SIGNALS = {
    INPUT: "Declares something that other entities can tell this one to do.",
    OUTPUT: "Declares an event that this entity can report to others.",
}
_MODIFIERS = {
    "readonly": "The mapper sees this key, but cannot change it.",
    "report": "Shows this key's value in Hammer's entity report.",
}
_NEW_KEYS = {
    "keystring": ("A new key that holds text.", '(string) : "${2:Label}" : "${3:default}"'),
    "keyinteger": ("A new key that holds a whole number.", '(integer) : "${2:Label}" : ${3:0}'),
    "keychoices": (
        "A new key with a drop-down list.",
        '(choices) : "${2:Label}" : 0 =\n[\n\t0 : "${3:No}"\n\t1 : "${4:Yes}"\n]',
    ),
}
_CLASS_KINDS = {"npcclass": "NPCClass", "pathnodeclass": "PathNodeClass"}


def in_body(site: Site) -> Iterable[Suggestion]:
    tokens, member = site.tokens, site.member
    words = [token.text.lower() for token in tokens]
    if "@resources" in words and _depth(words[words.index("@resources") :]) > 0:
        is_class = words[-1] in ("entity", "ent") and site.is_on_this_line(tokens[-1])
        return class_names(site, lambda x: 0 if x.is_placeable else None) if is_class else ()
    opening = member and member.span_of("ListOpen")
    if member and opening and opening[1] <= site.word_start:
        closing = member.span_of("ListClose")
        if closing is None or site.word_start <= closing[0]:
            listed = [x for x in tokens if x.start >= opening[1]]
            if site.is_quoted and not site.entry_among(listed):
                return paths_for_key(site, member)
            return in_list(site, member.type, listed)
    entry = _current_entry(site)
    words = [token.text.lower() for token in entry]
    if member and not (entry and entry[0].start == member.record.start()):
        member = site.member = None  # What the cursor is in has not parsed as a member yet.
    if words[:1] == ["#snippet"]:
        if len(words) == 1:
            return snippet_kinds(("keyvalue", INPUT, OUTPUT))
        return snippet_names(site, snippet_kind(words[1])) if len(words) == 2 else ()
    if not words or words in ([INPUT], [OUTPUT]):
        return () if site.is_quoted else _members(site, words[0] if words else KEY)
    if "(" not in words:
        return ()
    if ")" not in words:
        is_key = member.kind == KEY if member else words[0] not in _SIGNALS
        return member_types(site, is_key, words[words.index("(") + 1 :])
    return _in_fields(site, member, words[words.index(")") + 1 :]) if member else ()


def _depth(words: list[str]) -> int:
    return words.count("[") + words.count("{") - words.count("]") - words.count("}")


def _current_entry(site: Site) -> list[Token]:
    """The tokens of the member that the word goes on with. None at all if it starts one."""
    tokens = site.tokens
    attributes = site.member and site.member.span_of("Attributes")
    if attributes and attributes[1] <= site.word_start:
        tokens = [token for token in tokens if not attributes[0] <= token.start < attributes[1]]
    closing = site.member and site.member.span_of("ListClose")
    if closing and closing[1] <= site.word_start:
        tokens = [token for token in tokens if token.start >= closing[1]]
    elif _depth([token.text for token in tokens]) > 0:
        return tokens
    return site.entry_among(tokens)


def _members(site: Site, kind: str) -> Iterator[Suggestion]:
    is_alone = not site.line_after.strip()
    yield from members_in_code(site, kind)
    inherited = _inherited(site, kind)
    by_name = {member.node.name: member for member in inherited}
    for suggestion in member_names(site, inherited):
        template = _override(site, by_name[suggestion.label]) if is_alone else None
        if template is None:
            yield suggestion
        else:
            yield suggestion._replace(text=kinds.without_stops(template), template=template)
    if kind != KEY:
        return
    if is_alone and site.owner and not site.scope.members(site.owner).find("spawnflags"):
        boxes = prose("The check boxes of this entity.")
        flags = from_template("spawnflags", kinds.KEY, _flags(site, 1), "(flags)", boxes)
        yield flags._replace(rank=2)
    for label, (why, rest) in _NEW_KEYS.items() if is_alone else ():
        template = "${1:name}" + rest.replace("\t", site.indent or "\t")
        yield from_template(label, kinds.SNIPPET, template, "", prose(why))._replace(rank=3)
    rank = site.vocabulary.rank(SOURCE_AND_2)
    for word, why in _SIGNALS.items() if rank is not None else ():
        template = f'{word} ${{1:Name}}(${{2:void}}) : "${{3:Help}}"' if is_alone else None
        yield Suggestion(word, kinds.KEYWORD, word, "", prose(why), template, (rank or 0) + 2)
    if site.vocabulary.has("srctools"):
        yield _SNIPPET_MARK


_SNIPPET_MARK = Suggestion(
    "#snippet", kinds.KEYWORD, "#snippet", "", prose("Inserts what a `@snippet` defines."), rank=3
)


def _inherited(site: Site, kind: str) -> list[Resolved]:
    """What the class could still override, and what the word under the cursor overrides."""
    if site.owner is None:
        return []
    found = []
    for member in site.scope.members(site.owner).of_kind(kind).values():
        if member.owner is not site.owner:
            found.append(member)
        elif member.overrides and member.node.name_span == site.span:
            found.append(member.overrides)
    return found


def _override(site: Site, member: Resolved) -> str:
    """The inherited declaration as it is written, with a tab stop on its default."""
    node, source = member.node, member.declaration.text
    if node.type == "flags" and node.name == "spawnflags":
        return _flags(site, next_flag(item.node for item in member.items))  # They are merged.
    start, end = node.record.start("Name"), node.span[1]
    first, last = (node.kind == KEY and node.span_of("Default")) or (end, end)
    if source[first : first + 1] == '"' and source.count('"', first, last) == 2:
        first, last = first + 1, last - 1
    stop = f"${{1:{literal(source[first:last])}}}" if first < end else ""
    template = literal(source[start:first]) + stop + literal(source[last:end])
    margin = re.match(r"[ \t]*", source[line_start(source, start) : start])
    return re.sub(rf"(?:\r\n?|\n)(?:{margin[0] if margin else ''})?", "\n", template)


def _flags(site: Site, bit: int) -> str:
    step = site.indent or "\t"
    return f'spawnflags(flags) =\n[\n{step}{bit} : "${{1:Label}}" : ${{2:0}}\n]'


def _in_fields(site: Site, member: Member, words: list[str]) -> Iterable[Suggestion]:
    """The words are those after the member's `)`."""
    if site.after("#snippet"):
        return snippet_names(site, member.type if "=" in words else "description")
    if member.kind != KEY or _depth(words) or "=" in words:
        return ()
    if ":" not in words:
        return () if site.is_quoted else _modifiers(site, words)
    return _defaults(site, member) if words.count(":") == 2 and words[-1] == ":" else ()


def _modifiers(site: Site, present: list[str]) -> Iterator[Suggestion]:
    vocabulary = site.vocabulary
    knows = {
        "readonly": vocabulary.rank(SOURCE_AND_2 | {"trenchbroom"}) is not None,
        "report": vocabulary.rank(SOURCE_AND_2) is not None and vocabulary.loads(REPORT.support),
    }
    for word, why in _MODIFIERS.items():
        if knows[word] and word not in present and "report" not in present:
            yield Suggestion(word, kinds.KEYWORD, word, "", prose(why))


def _defaults(site: Site, member: Member) -> Iterable[Suggestion]:
    if names_a_class(member.type):
        kind = _CLASS_KINDS.get(member.type)
        return class_names(
            site, lambda x: 0 if (x.kind == kind if kind else x.role == POINT) else None, True
        )
    info = type_info(member.type)
    if info and info.form == BOOLEAN:
        answers = {"0": "No", "1": "Yes"}.items()
        return [Suggestion(x, kinds.VALUE, site.quoted(x, False), y, prose(y)) for x, y in answers]
    if member.type == "flags":
        return ()
    return list(_choices(site, member)) or paths_for_key(site, member)


def _choices(site: Site, member: Member) -> Iterator[Suggestion]:
    resolved = site.scope.members(site.owner).own.get(member) if site.owner else None
    if resolved is None:
        return
    for item in resolved.items or (resolved.overrides.items if resolved.overrides else []):
        value, label = item.node.value, item_label(item)
        help_ = text(expand_text(item.owner, item.node.raw_default))
        yield Suggestion(
            value or '""',
            kinds.VALUE,
            site.quoted(value, as_integer(value) is None),
            label.plain,
            paragraphs(line(code(value), " ", label), help_),
            filter_text=f"{value} {label.plain}",
        )
