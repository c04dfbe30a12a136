import random

import pytest

from fgd_lsp.language.editors import EDITORS

TB, HAMMER, JACK, SRCTOOLS = "trenchbroom", "hammer", "jack", "srctools"


def flags(*bits):
    return "spawnflags(flags) = [ " + " ".join(f'{bit} : "F{bit}" : 0' for bit in bits) + " ]"


@pytest.mark.parametrize("editor", [HAMMER, JACK, "worldcraft"])
def test_a_base_moves_above_its_use_with_its_comments(converted, editor):
    source = """
        // The mod.
        @PointClass base(Glows) = lamp []

        // Section.

        // It glows.
        @BaseClass = Glows [] // Softly.
        """
    assert converted(source, TB, editor).is_like("""
        // The mod.
        // It glows.
        @BaseClass = Glows [] // Softly.

        @PointClass base(Glows) = lamp []

        // Section.

        """)


def test_the_key_of_the_base_that_would_lose_is_repeated(converted):
    source = """
        @BaseClass = A [ load(string) : "From A" ]
        @BaseClass = B [ load(string) : "From B" ]
        @PointClass base(A, B) = crate
        [
            own(string) : "Own"
        ]
        """
    assert converted(source, TB, HAMMER).text.endswith(
        '    own(string) : "Own"\n'
        "    // Repeated here, since Hammer would not inherit the same.\n"
        '    load(string) : "From A"\n]\n'
    )
    assert converted(source, HAMMER, TB).words.endswith('load(string) : "From B" ]')


def test_hammer_gets_the_flags_of_a_first_base_which_it_would_lose(converted):
    source = f"@BaseClass = A [ {flags(1)} ]\n@BaseClass = B [ {flags(2)} ]\n"
    source += f"@PointClass base(A, B) = x [ {flags(4)} ]\n"
    assert converted(source, TB, HAMMER).words.endswith(f"= x [ {flags(4, 1, 2)} ]")
    assert converted(source, HAMMER, "hammer-csgo").text == source


def test_trenchbroom_gets_high_flags_where_it_does_not_merge(converted):
    source = f"@BaseClass = A [ {flags(1)} ]\n@PointClass base(A) = x [ {flags(1 << 24)} ]\n"
    assert converted(source, HAMMER, TB).words.endswith(
        "@BaseClass = A_without_spawnflags [ ] "
        f"@PointClass base(A_without_spawnflags) = x [ {flags(1 << 24, 1)} ]"
    )


def test_a_key_with_another_type_gets_bases_that_lack_it(converted):
    source = """
        @BaseClass = A [ n(string) : "Text" kept(string) : "K" ]
        @BaseClass base(A) = B []
        @PointClass base(B) = x [ n(integer) : "Number" ]
        @PointClass base(B) = y [ n(integer) : "Count" ]
        """
    result = converted(source, TB, HAMMER)
    assert result.text.count("@BaseClass") == 4
    assert '= A_without_n [ kept(string) : "K" ]' in result.text
    assert "base(B_without_n) = y" in result.text
    assert result.reported == []


def test_a_boolean_replaces_inherited_choices_as_in_the_later_hammers(converted):
    source = """
        @BaseClass = A [ on(choices) : "Old" = [ 0 : "Off" ] ]
        @PointClass base(A) = x [ on(boolean) : "New" ]
        """
    result = converted(source, "hammer-csgo", HAMMER)
    assert result.words.endswith('= x [ on(choices) : "New" = [ 0 : "No" 1 : "Yes" ] ]')


def test_a_redefined_base_gets_another_name(converted):
    source = """
        @BaseClass = A [ load(string) : "Old" ]
        @PointClass base(A) = crate []
        @BaseClass = A [ load(string) : "New" ]
        @PointClass base(A) = box []
        """
    assert "base(A_2) = crate" in converted(source, JACK, HAMMER).text
    late = converted(source, TB, HAMMER)
    assert "Old" not in late.text
    assert late.reported == ["1 declaration left out that had no effect"]


def test_a_class_that_extends_its_earlier_self(converted):
    source = "@PointClass = x [\na(string)\n]\n@PointClass base(x) = x []\n"
    assert converted(source, SRCTOOLS, HAMMER).words == (
        "@BaseClass = x_2 [ a(string) ] @PointClass base(x_2) = x []"
    )


def test_names_that_the_target_cannot_read_or_tell_apart(converted):
    source = """
        @BaseClass = My-Base []
        @PointClass base(My-Base) = 9mm []
        @PointClass = door []
        @SolidClass base(My-Base) = door []
        """
    result = converted(source, TB, HAMMER)
    assert result.words == "@BaseClass = My_Base [] @SolidClass base(My_Base) = door []"
    assert result.reported == ["2 classes with a name that it cannot read, or tell from another"]


def test_model_colour_and_description_are_handed_down(converted):
    source = """
        @BaseClass = Plain []
        @BaseClass color(0 255 0) model("p.mdl") = Player : "A player." []
        @PointClass base(Plain, Player) = start []
        """
    assert converted(source, TB, HAMMER).text.endswith(
        'base(Plain, Player) color(0 255 0) studio("p.mdl") = start : "A player." []\n'
    )
    back = converted('@BaseClass = A : "Base." []\n@PointClass base(A) = x []\n', HAMMER, TB)
    assert back.text.endswith('= x : "" []\n')


def test_amendments_exclusions_and_removed_keys_are_applied(converted):
    source = """
        @BaseClass = A [ gone(string) : "G" ]
        @PointClass base(A) color(1 2 3) = x [ gone(remove_key) ]
        @PointClass = old []
        @OverrideClass color(4 5 6) = x [ added(string) : "New" ]
        @exclude old
        """
    words = converted(source, "source2", HAMMER).words
    assert "@PointClass base(A_without_gone) color(4 5 6) = x [" in words
    assert words.endswith('added(string) : "New" ]')


def test_keys_past_hammers_limit_are_reported_and_left_out(converted):
    keys = "".join(f'k{number}(string) : "K"\n' for number in range(130))
    result = converted(f"@PointClass = x [\n{keys}]\n", TB, HAMMER)
    assert ("k127" in result.text, "k128" in result.text) == (True, False)
    assert result.reported == ["2 keys past the last that it shows"]


def test_a_base_from_a_neighbouring_file_is_copied(converted):
    source = """
        //- base.fgd
        @BaseClass = Glows [ light(integer) : "Light" ]
        @PointClass = other []
        //- mod.fgd
        @PointClass base(Glows) = lamp []
        """
    assert converted(source, HAMMER, TB).words == (
        '// From base.fgd @BaseClass = Glows [ light(integer) : "Light" ] '
        "@PointClass base(Glows) = lamp []"
    )


def test_a_very_long_chain_of_bases(converted):
    chain = "".join(f"@BaseClass base(B{n + 1}) = B{n} []\n" for n in range(1100))
    source = f"@PointClass base(B0) = x [ n(integer) ]\n{chain}@BaseClass = B1100 [ n(string) ]\n"
    assert converted(source, TB, HAMMER).text.endswith("base(B0_without_n) = x [ n(integer) ]\n")


def test_a_flag_that_the_source_editor_never_showed_is_no_loss(converted):
    source = f"@BaseClass = A [ {flags(2)} ]\n@PointClass base(A) = x [ {flags(0, 1)} ]"
    assert converted(source, TB, SRCTOOLS).reported == ["1 declaration left out that had no effect"]


def tangled_classes(generator):
    """Few names, types and bits, so that every kind of clash is frequent."""

    pick = generator.choice

    def member():
        label = f'"L{generator.randrange(99)}"'
        bits = generator.sample((1, 2, 4, 8, 1 << 24), generator.randrange(4))
        states = "".join(f"{bit} : {label} : {pick('01')}\n" for bit in bits)
        values = "".join(f"{x} : {label}\n" for x in generator.sample("012", pick(range(3))))
        forms = (
            f"{pick('abA')}({pick(('string', 'integer', 'boolean'))}) : {label}",
            f"{pick('ab')}(choices) : {label} = [\n{values}]",
            f"{pick(('spawnflags',) * 5 + ('SpawnFlags', 'a'))}(flags) = [\n{states}]",
        )
        return pick(forms)

    names, text = [], ""
    for number in range(7):
        bases = ", ".join(generator.sample(names, min(generator.randrange(4), len(names))))
        head = f"@{pick(('Base', 'Point', 'Point'))}Class" + f" base({bases})" * bool(bases)
        body = "\n".join(member() for _ in range(generator.randrange(3)))
        text += f"{head} = C{number} [\n{body}\n]\n"
        names.append(f"C{number}")
    return text


@pytest.mark.parametrize("editor", EDITORS)
def test_tangled_classes_keep_their_meaning(converted, editor):
    generator = random.Random(editor)
    for source_editor in (TB, HAMMER, JACK, SRCTOOLS) * 3:
        # `diff` passes over a flags key with no flags, and a base that no class uses.
        result = converted(tangled_classes(generator), source_editor, editor, diff_sees_all=False)
        assert result.text.count("= C") >= 7
