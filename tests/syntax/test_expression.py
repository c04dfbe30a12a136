import pytest

from fgd_lsp.syntax.expression import parse_model_arguments


def parse(source):
    return parse_model_arguments(source, (0, len(source)))


def grouped(node):
    parts = [grouped(child) for child in node.children]
    if node.kind in ("Binary", "Unary"):
        return f"({node.text} {' '.join(parts)})"
    return f"{node.kind}[{' '.join(parts)}]" if parts else node.text


@pytest.mark.parametrize(
    ("source", "tree"),
    [
        ("a & 2 == 2", "(& a (== 2 2))"),
        ("a - b - c * -d", "(- (- a b) (* c (- d)))"),
        ("a || b && c -> 'x'", "(-> (|| a (&& b c)) 'x')"),
        ("!a[0..2] // Note.\n", "(! Subscript[a 0 2])"),
        ('{{ a -> { path: "x" }, null }}', 'Switch[(-> a Map[Pair[path "x"]]) null]'),
        ("[1..3, .5]", "Array[1 3 .5]"),
    ],
)
def test_operators_group_as_in_trenchbroom(source, tree):
    assert grouped(parse(source).tree) == tree


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        ('"a.mdl" 1 0 kind = "2", "b.mdl"', ["kind"]),
        ('pathKey = "mesh" skinKey = "tint"', ["mesh", "tint"]),
    ],
)
def test_legacy_form_names_keys(source, keys):
    assert parse(source).is_legacy
    assert [name.text for name in parse(source).key_references] == keys


def test_map_names_are_no_keys():
    assert [name.text for name in parse("{ path: mesh }").key_references] == ["mesh"]


@pytest.mark.parametrize(
    ("source", "at", "message"),
    [
        ("{{ a => 1 }}", "=>", "`==` compares"),
        ('{ path: "x", }', ",", "nothing follows"),
        ("{a: {b: 1}}", "}}", "write `} }`"),
        ('{ "path" "x" }', '"x"', "expected `,`, `:` or an operator"),
        ("a.vmt", ".", "unexpected"),
        ("{{ a -> 1", "1", "stops before it is complete"),
        ("(" * 5000 + ")" * 5000, "(", "nested too deeply"),
    ],
    ids=range(7),
)
def test_mistake_is_placed(source, at, message):
    (start, end), found = parse(source).error
    assert (source[start:end], message in found) == (at, True), found
