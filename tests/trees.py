"""Trees and indexes as plain values, so that two of them can be compared."""

from hypothesis import strategies

from fgd_lsp.rules.engine import diagnose
from fgd_lsp.syntax.members import ITEM_PARTS, MEMBER_PARTS
from fgd_lsp.syntax.nodes import ClassDeclaration, Directive, Include, Snippet

# One text with every construct of every dialect.
SAMPLER = """// A sampler
@include "other.fgd"
@mapsize(-64, 64)
@snippet desc Told = "Text" + "s."
@snippet choices Sizes = [ 0 : "Small" ]
@BaseClass color(1 2 3) = Named [ targetname(target_source) : "Name" : : "Größe." ]
@PointClass base(Named) size(-8 -8 -8, 8 8 8) halfgridsnap sphere(reach)
\tmodel({{ spawnflags & 1 -> { path: "a.mdl", skin: reach }, 'b.mdl' }})
\tmetadata { group = "A" keys = [ { key = "k" }, 2 ] }
= lamp : "A " +
\t"lamp." : "help/lamp"
[
\treach(integer) readonly : "Reach" : -5 : #snippet Told // Trailing.
\tglow[TF2](*float) [ min="0", hidden ] : "Glow" : 0.5 : "Say \\"hi\\"."
\tstyle(choices) : "Style" : "a" : "One
two." =
\t[
\t\t"a" : "A" : "Help."
\t\t1 : Bare [HL2]
\t\t#snippet Sizes
\t]
\tspawnflags(flags) = [ 1 : "Off" : 0  2^1 : "Dim" : 1 : "Help." ]
\tmesh(resource:model) { min = 1 } : "Mesh"
\tinput Toggle(void) : "Toggles."
\toutput OnLit(bool)
\t#snippet keyvalue Extra
\t@resources [ model "a.mdl" [TF2] ]
]
@SolidClass base(lamp, Named) = wall []
@OverrideClass = wall [ reach(remove_key) ]
@AutoVisGroup = "Props" [ "Lamps" [ "lamp" ] ]
@MaterialExclusion [ "debug" ]
@exclude wall
"""
FRAGMENTS = [
    *"\"[](){}:=+,@#/\\'*.-0 \t\n\r\xa0é\U0001f600",
    *("\r\n", "//", "/*", '""', "input ", "a(string)", "base(Named)", " = x [", "1 : ", "word"),
    *("\n@PointClass ", "\n@BaseClass = Named [", '\n@include "', "#snippet ", "choices", "->"),
]
fragments = strategies.lists(strategies.sampled_from(FRAGMENTS), max_size=3).map("".join)
# Each is a place (as a fraction of the text), how much to delete there, and what to insert.
edits = strategies.tuples(
    strategies.integers(0, 9999), strategies.sampled_from((0, 0, 1, 1, 2, 7, 60)), fragments
)


def placed(edit, text):
    fraction, length, insertion = edit
    start = fraction * (len(text) + 1) // 10000
    return start, min(start + length, len(text)), insertion


def edited(text, series):
    for edit in series:
        start, end, insertion = placed(edit, text)
        text = text[:start] + insertion + text[end:]
    return text


damaged_texts = strategies.lists(edits, max_size=5).map(lambda series: edited(SAMPLER, series))


def _item(item):
    return [item.span_of(part) for part in ITEM_PARTS]


def _member(member):
    parts = [member.span_of(part) for part in MEMBER_PARTS]
    items = None if member.items is None else [_item(item) for item in member.items]
    return member.kind, member.name, member.type, member.span, parts, items, member.attributes


def shape(node):
    """Everything that a declaration holds."""
    found = [type(node).__name__, node.directive, node.offset, node.span, node.reach, node.slips]
    found += [_member(member) for member in node.members]
    found += [(x.name, x.span, x.span_of("Tags"), x.arguments, x.entries) for x in node.helpers]
    if isinstance(node, ClassDeclaration):
        parts = ("Name", "DescriptionColon", "Description", "Url", "BodyOpen")
        found += [node.span_of(part) for part in parts]
        found += [node.body_end, node.snippet_uses, node.resource_blocks]
    elif isinstance(node, Include):
        found.append(node.path)
    elif isinstance(node, Directive):
        found += [node.titles, node.class_references]
    elif isinstance(node, Snippet):
        found += [node.kind, node.name, [_item(item) for item in node.items]]
    return found


def outcome(workspace, file):
    """A file's index and diagnostics."""
    scope = workspace.scope_of(file)
    index = [
        (
            symbol.name,
            symbol.file.path,
            symbol.place.span,
            [
                (key.node.name, key.place.span, key.help, [item.place.span for item in key.items])
                for table in scope.members(symbol)[:3]
                for key in table.values()
            ],
        )
        for symbol in scope.classes
    ]
    return index, scope.editors, diagnose(workspace, file)
