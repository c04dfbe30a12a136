import pytest

from fgd_lsp.model.inheritance import shown_keys
from tests.support import project

TWO_BASES = """
@BaseClass = A [ load(string) : "From A" ]
@BaseClass = B [ load(string) : "From B" ]
"""


def keys(folder, fixture, *editors):
    scope = project(folder, fixture, *editors).scope
    return shown_keys(scope.find_class("crate"), scope.inheritance)


def labels(folder, fixture, *editors):
    return [key.node.label for key in keys(folder, fixture, *editors)]


@pytest.mark.parametrize(
    ("header", "body", "hammer", "trenchbroom"),
    [
        ("base(A, B)", "", ["From B"], ["From A"]),
        ("base(A) base(B)", "", ["From B"], ["From B"]),
        ("base(A)", 'load(string) : "Own"', ["Own"], ["Own"]),
        ("base(A)", 'LOAD(string) : "Own"', ["Own"], ["Own", "From A"]),
        ("base(A)", 'load(integer) : "Own"', ["From A"], ["Own"]),
        ("base(A)", 'more(string) : "Own"', ["From A", "Own"], ["Own", "From A"]),
        ("", 'x(string) : "One" x(string) : "Two"', ["Two"], ["One"]),
    ],
)
def test_editors_disagree_on_the_winner(tmp_path, header, body, hammer, trenchbroom):
    fixture = f"{TWO_BASES}@PointClass {header} = crate [ {body} ]"
    assert labels(tmp_path, fixture, "hammer") == hammer
    assert labels(tmp_path, fixture, "trenchbroom") == trenchbroom


@pytest.mark.parametrize(
    ("editor", "bits"), [("hammer", [2, 1]), ("trenchbroom", [1, 2, 4]), ("jack", [2, 1, 4])]
)
def test_flags_merge(tmp_path, editor, bits):
    fixture = """
    @BaseClass = A [ spawnflags(flags) = [ 1 : "a" : 1  2 : "b" : 0  4 : "c" : 0 ] ]
    @PointClass base(A) = crate [ spawnflags(flags) = [ 2 : "Own" : 1 ] ]
    """
    (key,) = keys(tmp_path, fixture, editor)
    assert ([item.node.bit for item in key.items], key.default) == (bits, "3")


def test_redefined_base_binds_late_only_in_trenchbroom(tmp_path):
    fixture = TWO_BASES.replace("@BaseClass = B", "@PointClass base(A) = crate []\n@BaseClass = A")
    assert labels(tmp_path, fixture, "hammer") == ["From A"]
    assert labels(tmp_path, fixture, "trenchbroom") == ["From B"]


def test_hammer_keeps_128_keys(tmp_path):
    fixture = f"@PointClass = crate [ {' '.join(f'k{n}(string)' for n in range(140))} ]"
    assert len(keys(tmp_path, fixture, "hammer")) == 128
    assert len(keys(tmp_path, fixture, "trenchbroom")) == 140


def test_amendment_reaches_earlier_subclasses(tmp_path):
    fixture = f"""{TWO_BASES}
@PointClass base(A) = crate []
@ExtendClass = A [ more(string) : "Added" ]
"""
    assert labels(tmp_path, fixture, "hammer++") == ["From A", "Added"]


def test_keys_can_be_taken_away(tmp_path):
    assert keys(tmp_path, f"{TWO_BASES}@PointClass base(A) = crate [ load(remove_key) ]") == []
    assert keys(tmp_path, f"{TWO_BASES}@PointClass base(A) noinherit(kv, LOAD) = crate []") == []


def test_excluded_class_is_not_in_effect(tmp_path):
    scope = project(tmp_path, "@PointClass = a []\n@PointClass = b []\n@exclude a").scope
    assert [symbol.name for symbol in scope.classes] == ["b"]


def test_snippets_are_expanded(tmp_path):
    fixture = """
    @snippet desc Told = "Help."
    @snippet choices Sizes = [ 0 : "Small" ]
    @snippet keyvalue Size = size(choices) : "Size" : 0 : #snippet Told = #snippet Sizes
    @PointClass = crate [ #snippet keyvalue size ]
    """
    (key,) = keys(tmp_path, fixture)
    assert (key.help, [item.node.label for item in key.items]) == ("Help.", ["Small"])


def test_long_chain_resolves_in_any_order(tmp_path):
    chain = "".join(f"@BaseClass base(B{n}) = B{n + 1} [ k{n}(string) ]\n" for n in range(1500))
    scope = project(tmp_path, f"@BaseClass = B0 []\n{chain}", "trenchbroom").scope
    for depth in (1500, 1001, 3, 1499):
        assert len(scope.members(scope.find_class(f"B{depth}")).keys) == depth


@pytest.mark.parametrize(
    ("source", "editor"),
    [
        ("@PointClass = a [ b(string) ]", "trenchbroom"),
        ('@PointClass model({ path: "a" }) = a []', "trenchbroom"),
        ('@PointClass studio("a.mdl") = a []', "jack"),
        ('@PointClass = a : "A" : "link" []', "jack"),
        ("@PointClass = a [ input B(void) ]", "hammer"),
        ("@PointClass = a [ input B(void) c(boolean) ]", "hammer-csgo"),
        ("@version(9)", "hammer++"),
        ("@colorvar a = 1 2 3", "strata"),
        ("@PointClass = a [ b(resource:model) input C(void) ]", "source2"),
        ("@PointClass = a [ b[TF2](string) input C(void) ]", "srctools"),
        ("@PointClass = a [ input B(void) ]\n" * 40 + "@PointClass = z [ b[X](string) ]", "hammer"),
    ],
    ids=range(11),
)
def test_dialect_is_detected(tmp_path, source, editor):
    assert [x.name for x in project(tmp_path, source).scope.editors] == [editor]
