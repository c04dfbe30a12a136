"""Errors between classes, and in directives."""

from fgd_lsp.syntax.nodes import Directive, Edit, Slip
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.slips.common import first_token, stuck_at, unexpected
from fgd_lsp.syntax.wording import (
    foreign_notation,
)

# For each directive: its rule in the grammar, and an example to show.
_DIRECTIVE_FORMS = {
    "include": ("Include", '@include "base.fgd"'),
    "mapsize": ("MapSize", "@mapsize(-4096, 4096)"),
    "version": ("NumberDirective", "@version(1)"),
    "gridnav": ("NumberDirective", "@gridnav(64, 32, 32, 16384)"),
    "materialexclusion": ("MaterialExclusion", '@MaterialExclusion [ "debug" "tools" ]'),
    "autovisgroup": ("AutoVisGroup", '@AutoVisGroup = "Parent" [ "Group" [ "a_class" ] ]'),
    "main": ("Main", "@Main = [ ... ]"),
    "colorvar": ("ColorVar", '@colorvar name = 255 128 0 : "Label"'),
    "exclude": ("Exclude", "@exclude a_class"),
    "entitygroup": ("EntityGroup", '@EntityGroup "Name" { start_expanded = true }'),
    "visgroupfilter": ("VisGroupFilter", '@VisGroupFilter { filter_type = "entityTag" ... }'),
    "helpinfo": ("HelpInfo", '@helpinfo("a_class", "help.txt")'),
    "snippet": ("Snippet", '@snippet desc Name = "Text"'),
}


def stray_text(text: str, span: Span) -> Slip:
    found = first_token(text, span[0])
    if found.text == "]":
        return Slip(found.span, "this `]` closes nothing", span, Edit(found.span, ""))
    context = " outside a class; a declaration starts with `@`, and a comment with `//`"
    return foreign_notation(text, span, span) or unexpected(found, context, span)


def damaged_directive(directive: Directive) -> Slip:
    rule, example = _DIRECTIVE_FORMS.get(directive.directive, _DIRECTIVE_FORMS["include"])
    advice = f"; the form is `{example}`"
    return stuck_at(directive.text, rule, directive.span[0], advice, directive.span)
