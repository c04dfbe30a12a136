"""`$0` marks where the one error must start."""

import pytest

from fgd_lsp.syntax.document import Document

BEFORE, AFTER = "@BaseClass = First [ a(string) ]\n", '\n@PointClass = last : "L" [ z(string) ]\n'


def only_slip(marked):
    text = BEFORE + marked.replace("$0", "") + AFTER
    nodes = Document(text).declarations
    found = [(node, slip) for node in nodes for slip in node.slips if not slip.is_sequel]
    assert len(found) == 1, found
    node, slip = found[0]
    assert node.locate(slip.span)[0] == len(BEFORE) + marked.index("$0"), slip
    assert [(x.name, len(x.members)) for x in (nodes[0], nodes[-1])] == [("First", 1), ("last", 1)]
    return nodes[-2], slip.message


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('load(string) $0"Load"', "expected `:` between the type and the label"),
        ('load(integer) : "Load" $05', "expected `:` between the label and the default"),
        ('load(integer) : "Load" : 5 $0"Help."', "expected `:` between the default and the help"),
        ('load(string) : "L" : : $0"One"\n"two."', "expected `+` to join"),
        ('load(string) : $0"Load', 'no closing `"`'),
        ('load(string) : "Load : "$0x" : "Help."', 'a `"` is missing'),
        ('load(string) : "Say $0"hi" now"', 'this `"` ends the text early'),
        ("load(string) : $0Heavy load", "text must stand between quotes"),
        ('load(string $0: "Load"', "expected `)` after the type"),
        ("load$0(", "expected a type after `(`"),
        ('load $0string) : "Load"', "expected `(` before the type"),
        ('$0load : "Load"', "expected a type in parentheses after `load`"),
        ('$0(string) : "Load"', "expected the key's name"),
        ('$0input : "Opens."', "expected a name after `input`"),
        ('load(string) : "Load"$0, "x"', "separated by `:`, not `,`"),
        ("load(integer) $0= 5", "a default is written"),
        ("$0my load(string)", "cannot hold a space"),
        ('load(string) : "Load"$0;', "remove this `;`"),
        ('load(string) : "L" : "x" : "H" $0: "More"', "one `:` too many"),
        ('load(choices) : "L" : $00\n[ 0 : "A" ]', "expected `=` before the list"),
        ('load(choices) : "L" =\n\t$0\n0 : "A"\n]', "expected `[` to open the list"),
        ('load(choices) : "L" =\n\t[\n0 : "A"\n\t$0', "expected `]` to close the list of `load`"),
        ('load(choices) : "L" = [\n0 $0"A"\n1 : "B" ]', "expected `:` between the value and"),
        ('load(choices) : "L" = [\n0 $0:\n1 : "B" ]', "expected a caption"),
        ('load(choices) : "L" = [ 0 : "A"$0, 1 : "B" ]', "remove this `,`"),
        ('load(choices) : "L" = [ 0 : "A" ] $0]', "one too many"),
        ("load(float) { min = $0}", "unexpected `}` in these attributes"),
        ("$0/* A note.\nMore. */", "no `/* */` comments"),
        ("$0# A note", "a comment starts with `//`"),
        ("load(string) : $0\u201cHeavy load\u201d", "not curly quotes"),
        ("$0<<<<<<< HEAD", "merge conflict marker"),
    ],
)
def test_slip_in_a_body_costs_one_member(line, message):
    body = f'before(string) : "B" : "b" : "B."\n{line}\nafter(string) : "After"'
    node, found = only_slip(f"@PointClass = crate\n[\n{body}\n]")
    assert message in found
    names = [member.name for member in node.members]
    assert (node.name, names[0], names[-1]) == ("crate", "before", "after")


@pytest.mark.parametrize(
    ("head", "message"),
    [
        ("@PointClass base($0First size(8 8 8) = crate [", "expected `)` to close `base(`"),
        ("@PointClass $0base First) = crate [", "expected `(` after `base`"),
        ("@PointClass size(8 8 8)$0, color(1 2 3) = crate [", "remove this `,`"),
        ('@PointClass base(First) $0crate : "C" [', "expected `=` before the class name"),
        ('@PointClass = crate $0"C" [', "expected `:` between the class name and"),
        ('@PointClass = crate : $0"A crate\n[', 'no closing `"`'),
        ('@PointClass = crate : "C"\n$0', "expected `[` to open the class"),
        ("$0PointClass base(First) = crate [", "expected `@` before `PointClass`"),
        ("@PointClass = crate $0{", "go between `[` and `]`"),
        ('@PointClass = crate $0base(First) : "C" [', "helpers go before the `=`"),
        ("@PointClass = crate $0base(First)\n[", "helpers go before the `=`"),
        ('@PointClass = crate $0box : "C" [', "cannot hold a space"),
        ("$0base(First) = crate [", "expected a kind of class"),
        ('$0"@PointClass" = crate [', "outside a class"),
        ('@PointClass model({ path$0": "a" })\n= crate [', 'a `"` is missing'),
        ("@PointClass metadata { a $0b } = crate [", "unexpected `b` in this block"),
    ],
)
def test_slip_in_a_header_keeps_the_class(head, message):
    node, found = only_slip(f'{head}\n\tload(string) : "Load"\n]')
    assert message in found
    assert (node.name, [member.name for member in node.members]) == ("crate", ["load"])


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('@PointClass = crate : $0"C"', "`crate` has no body"),
        ("@PointClass = crate [\n\tload(string)\n$0\n", "expected `]` to close the class `crate`"),
        ('@PointClass = c [\n\tf(flags) = [\n\t\t1 : "A"\n\t$0\n]', "to close the list of `f`"),
        ("@PointClass $0= [ load(string) ]", "expected the class name"),
        ("@PointClass = crate $0{\n\tload(string)\n}", "not `{` and `}`"),
        ("$0oops", "outside a class"),
        ("@mapsize(64$0)", "the form is `@mapsize(-4096, 4096)`"),
        ('@AutoVisGroup = "A" [\n"B" [ "c" ]\n"D" $0"e" ]\n]', 'unexpected `"e"`'),
        ('@include $0"a.fgd', 'no closing `"`'),
    ],
)
def test_slip_between_classes_spares_them(source, message):
    assert message in only_slip(source)[1]


def test_slips_in_neighbouring_members_are_both_reported():
    (node,) = Document('@PointClass = c [\na(string) "A"\nb(string) "B"\n]').declarations
    assert len(node.slips) == 2


def test_half_typed_key_is_indexed():
    (node,) = Document("@PointClass = lamp [ style(").declarations
    assert [(x.name, x.type) for x in node.members] == [("style", "")]
