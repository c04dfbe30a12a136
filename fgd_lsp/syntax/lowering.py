"""From the plain route's records to declarations, with one error for each slip."""

from fgd_lsp.syntax.members import KEY, Member, items_of
from fgd_lsp.syntax.nodes import (
    ClassDeclaration,
    Declaration,
    Directive,
    Helper,
    Include,
    Slip,
    Snippet,
)
from fgd_lsp.syntax.records import Captures, Record
from fgd_lsp.syntax.slips.body import (
    junk_in_body,
    junk_in_list,
    unclosed_body,
    unclosed_list,
    unfinished_member,
)
from fgd_lsp.syntax.slips.header import damaged_head
from fgd_lsp.syntax.slips.top_level import damaged_directive, stray_text
from fgd_lsp.syntax.tokens import code_tokens
from fgd_lsp.syntax.wording import content_end

MAX_SLIPS_PER_DECLARATION = 100


def lower_declaration(outer: Captures) -> Declaration:
    rule, record = outer.children[0]
    assert isinstance(record, Captures)
    text = record.string
    if rule == "Class":
        return _lower_class(record)
    if rule == "Include":
        return Include(record)
    end = content_end(text, *record.span())
    if rule == "Snippet":
        return _lower_snippet(record, end)
    span = record.start(), end
    if rule == "Stray":
        declaration = Declaration(record, "", span)
        declaration.slips.append(stray_text(text, span))
        return declaration
    word = next(code_tokens(text, record.start() + 1)).text.lower()
    directive = Directive(record, "".join(filter(str.isalpha, word)), span)
    if rule == "DamagedDirective":
        directive.slips.append(damaged_directive(directive))
    return directive


def _lower_class(record: Captures) -> ClassDeclaration:
    rule, head = record.children[0]
    assert isinstance(head, Captures)
    helpers = [Helper(x) for name, x in head.children if name in ("Helper", "UnclosedHelper")]
    declaration = ClassDeclaration(head, helpers, content_end(record.string, *record.span()))
    declaration.body_end = record.spans.get("BodyClose")
    body = _Body(declaration, declaration.members, KEY)
    if rule == "DamagedHead":
        body.report(damaged_head(head), head.end())
    has_braces = (head["HeadJunk"] or "").startswith("{")
    for rule, part in record.children[1:]:
        if rule == "SnippetUse":
            declaration.add_snippet_use(part)
        elif rule == "Resources":
            declaration.add_resources(part)
        if rule == "Junk" and has_braces and (part[0] or "").startswith("}"):
            return declaration  # The header's error has covered both braces.
        body.add(rule, part)
    if declaration.body_end is None and (head["BodyOpen"] or declaration.members):
        body.report_sequel(unclosed_body(declaration), record.end())
    return declaration


def _lower_snippet(record: Captures, end: int) -> Snippet:
    snippet = Snippet(record, end)
    body = _Body(snippet, snippet.members, snippet.kind)
    if record["ListOpen"]:
        snippet.items = items_of(record)
        body.check_list(record)
    else:
        for rule, part in record.children:
            body.add(rule, part)
    return snippet


class _Body:
    """Collects members and slips, and drops the errors that only follow from the one before."""

    def __init__(self, declaration: Declaration, members: list[Member], kind: str) -> None:
        self._declaration = declaration
        self._members = members
        self._kind = kind
        self._previous: Member | None = None
        self._recovered_at = -1

    def add(self, rule: str, record: Record) -> None:
        if rule == "Junk":
            if self._has_room:
                self.report_sequel(junk_in_body(record, self._previous), *record.span())
            self._previous = None
        elif rule in ("Member", "UnfinishedMember"):
            self._previous = Member(record, self._kind)
            self._members.append(self._previous)
            if rule == "UnfinishedMember" and self._has_room:
                self.report(unfinished_member(record), record.end())
            elif isinstance(record, Captures) and record["ListOpen"]:
                self.check_list(record)
        else:
            self._previous = None

    def check_list(self, record: Captures) -> None:
        previous = None
        for rule, part in record.children:
            if rule == "ItemJunk" and self._has_room:
                self.report(junk_in_list(part, previous), part.end())
            previous = part if rule == "Item" else None
        if record["ListClose"] is None:
            self.report_sequel(unclosed_list(record), record.end())
        elif self._recovered_at == record.start("ListClose"):
            self._recovered_at = record.end()

    def report(self, slip: Slip, resumes_at: int) -> None:
        found = self._declaration.slips
        if found and slip.span[0] <= found[-1].damage[1]:
            self._extend_last(slip)
        else:
            found.append(slip)
        self._recovered_at = resumes_at

    def report_sequel(self, slip: Slip, starts_at: int, resumes_at: int | None = None) -> None:
        """Reports a slip, unless nothing sound was read since the last one."""
        resumes_at = starts_at if resumes_at is None else resumes_at
        if starts_at == self._recovered_at:
            self._extend_last(slip)
            self._recovered_at = resumes_at
        else:
            self.report(slip, resumes_at)

    def _extend_last(self, slip: Slip) -> None:
        last = self._declaration.slips[-1]
        damage = last.damage[0], max(last.damage[1], slip.damage[1])
        self._declaration.slips[-1] = last._replace(damage=damage)

    @property
    def _has_room(self) -> bool:
        return len(self._declaration.slips) < MAX_SLIPS_PER_DECLARATION
