import pytest

from tests.formatting.helpers import block, check, check_kept, formatted, read_by_srctools
from tests.support import ROOT


def test_members_items_and_their_brackets_get_lines_of_their_own():
    check(
        '@PointClass base( A,B )color (1 2 3)=lamp:"A  lamp"[ hp( integer ):"HP"::"Help"'
        ' style(choices):"Style":0=[0:"Off" 1:"On"]input Go(void):"Go"] @BaseClass=C[ ]',
        block("""
            @PointClass base(A, B) color(1 2 3) = lamp : "A  lamp"
            [
                hp(integer) : "HP" : : "Help"
                style(choices) : "Style" : 0 =
                [
                    0 : "Off"
                    1 : "On"
                ]
                input Go(void) : "Go"
            ]
            @BaseClass = C []
            """),
    )


def test_the_authors_line_breaks_stay_and_are_indented():
    check(
        '  @PointClass\nbase(A)\n   = lamp :\n"a"+\n"b"\n  [\n  k(string) : "K" : :\n"c"\n+"d"\n ]',
        block("""
            @PointClass
                base(A)
            = lamp :
                "a" +
                "b"
            [
                k(string) : "K" : :
                    "c"
                    + "d"
            ]
            """),
    )


def test_the_sign_of_a_list_joins_its_key_unless_a_comment_is_between():
    check(
        "@BaseClass = A\n[\nk(flags)\n= []\nj(flags) // c\n  = []\n]\n",
        "@BaseClass = A\n[\n\tk(flags) = []\n\tj(flags) // c\n\t= []\n]\n",
    )


def test_breaks_that_srctools_refuses_are_taken_out():
    after = '@PointClass base(A, B) = a\n[\n\tk(string) : "K" : "d"\n]\n'
    check('@PointClass base(\nA,\nB\n) = a [ k(string)\n: "K"\n: "d" ]', after)
    assert read_by_srctools(after)


def test_one_blank_line_stays_between_entries_and_none_at_the_edges():
    check(
        "\n\n@BaseClass = A\n\n[\n\n\ta(string) \n \n\n\tb(string)\n\n]\n\n\n\n"
        "@BaseClass = B []\n\n",
        "@BaseClass = A\n[\n\ta(string)\n\n\tb(string)\n]\n\n@BaseClass = B []\n",
    )


def test_comments_are_indented_as_the_code_below_them():
    check(
        "  // top  \n@BaseClass = A  // head\n  // open\n"
        "[\t\t// body\n// key\nk(string)\n// last\n]//end",
        "// top\n@BaseClass = A // head\n// open\n"
        "[ // body\n\t// key\n\tk(string)\n\t// last\n] //end\n",
    )


def test_code_that_is_commented_out_in_the_margin_stays_there():
    check_kept("@BaseClass = A\n[\n//\told(string)\n\tk(string)\n]\n")


def test_expressions_are_indented_by_their_brackets():
    check(
        '@PointClass model( {{\n      a==1 ->   {"path" :"a",skin:1},\nb ->\n"b"\n  }} ) = a []',
        block("""
            @PointClass model({{
                a==1 -> { "path": "a", skin: 1 },
                b ->
                    "b"
            }}) = a []
            """),
    )


def test_source_2_blocks():
    check(
        '@PointClass\nmetadata\n{\nsize = [1,2]\n}\n= a\n[\nk(array:struct:x){min="0"}:"K"\n]\n',
        block("""
            @PointClass
                metadata
                {
                    size = [1, 2]
                }
            = a
            [
                k(array:struct:x) { min="0" } : "K"
            ]
            """),
    )


def test_other_directives():
    check(
        '@include"a.fgd" @mapsize( -1,1 ) @MaterialExclusion["a" "b"]\n'
        '@AutoVisGroup="P"["C"["x"]"D"[]]',
        block("""
            @include "a.fgd"
            @mapsize(-1, 1)
            @MaterialExclusion
            [
                "a"
                "b"
            ]
            @AutoVisGroup = "P"
            [
                "C"
                [
                    "x"
                ]
                "D" []
            ]
            """),
    )


def test_srctools_still_reads_its_extensions():
    before = (
        '@snippet kv K = [\n a(string)\n ]\n@snippet choices C=[\n0:"a"[X]\n]\n'
        "@PointClass = a [ #snippet keyvalue K\nk[+A,!B] (choices):K:0=#snippet C\n"
        '@resources [ mdl "a" [X] ]\n]\n'
    )
    after = block("""
        @snippet kv K = [
            a(string)
        ]
        @snippet choices C =
        [
            0 : "a" [X]
        ]
        @PointClass = a
        [
            #snippet keyvalue K
            k[+A, !B](choices) : K : 0 = #snippet C
            @resources
            [
                mdl "a" [X]
            ]
        ]
        """)
    check(before, after)
    assert read_by_srctools(after) == read_by_srctools(before) is not None


@pytest.mark.parametrize(
    "helper",
    [
        'model({{ a -> { path: "x" } }})',
        "model({ a: { b: 1 } })",
        "model({ path:'a,  b//c\"' })",
        'model({ path:"a\\",  b" })',
        "studio(c:/models/a.mdl)",
        'model("a.mdl" 1 0 kind = "2")',
        "size(-1 -1 -1, +1 +1 +1)",
    ],
)
def test_spacing_that_has_a_meaning_in_a_helper_is_kept(helper):
    check(f"@PointClass  {helper}=a[]", f"@PointClass {helper} = a []\n")


@pytest.mark.parametrize(
    "member",
    [
        'k(integer) : "K" : 0//x',
        'k(integer) : "K" : +5',
        'k(string) : "K" : /a/b',
        'k(string) : "two  \n   lines  "',
        'k(*studio) : "a\\"  b"',
        'k(string)\xa0 : "K"',
        "k / / (string)",
    ],
)
def test_spacing_that_has_a_meaning_in_a_member_is_kept(member):
    check_kept(f"@BaseClass = A\n[\n\t{member}\n]\n")


@pytest.mark.parametrize(
    "broken",
    [
        '  @PointClass=b [ k(string)  "K" ]  \n\n\n',
        '@PointClass=b [\n  k(string):"K\n]\n',
        "@PointClass=b [\n  k(string) ]\n  j(string)\n]\n",
        "@PointClass=b [\n  k(string)\n  // unclosed  \n",
        '@PointClass model({{ a =>  "x" }})=b[]\n',
        "@Main  =  [ what:ever ]\n",
    ],
)
def test_a_declaration_that_cannot_be_read_is_untouched(broken):
    check(
        f"@BaseClass=A[]\n{broken} @BaseClass=C[]",
        f"@BaseClass = A []\n{broken}@BaseClass = C []\n",
    )


@pytest.mark.parametrize("text", ["@@ a=b", "Not  an FGD: at all", "<html>\n  <p>a=b"])
def test_text_that_is_wrong_from_its_first_character_is_untouched(text):
    check_kept(text)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_new_lines_end_as_the_files_do(end):
    check(
        f"// a{end}@BaseClass = A [ k(string) ]",
        end.join(("// a", "@BaseClass = A", "[", "\tk(string)", "]", "")),
    )


def test_each_line_keeps_its_own_end():
    check(
        "@BaseClass = A \r\n[ \n k(string) // c\r\r\n\r\r\n]\r",
        "@BaseClass = A\r\n[\n\tk(string) // c\r\r\n\r\r\n]\r",
    )


@pytest.mark.parametrize("text", ["", "@BaseClass = A []\r\n\x1a", "// a\x1a", "\ufeff// a\n"])
def test_marks_at_the_ends_of_a_file_stay(text):
    check_kept(text)


@pytest.mark.parametrize(
    "lines",
    [
        "// fgd-lsp: ignore[a]\n@BaseClass = A [ k(flags) = [ 1 : On ] ]",
        "@BaseClass = A [ k(flags) = [ 1 : On ] ] // fgd-lsp: ignore[a]",
    ],
)
def test_a_line_under_an_ignore_comment_is_not_split(lines):
    check(lines.replace(" = ", "="), lines + "\n")


@pytest.mark.parametrize("top", ["// fgd-lsp: ignore-file[a]\n", "// fgd-lsp: ignore[a]\n\n"])
def test_ignoring_a_rule_for_the_whole_file_holds_nothing_back(top):
    check(f"{top}@BaseClass = A [ k(string) ]", f"{top}@BaseClass = A\n[\n\tk(string)\n]\n")


@pytest.mark.parametrize("selected", ["b(", "  b(string):B  \n"])
def test_a_range_changes_only_the_lines_it_touches(selected):
    text = "@BaseClass=A\n[\n  a(string):A  \n  b(string):B  \n  c(string):C  \n]\n"
    start = text.index(selected)
    expected = text.replace("  b(string):B  ", "\tb(string) : B")
    assert formatted(text, (start, start + len(selected))) == expected


def test_the_examples_are_formatted():
    texts = [path.read_text(encoding="utf-8") for path in (ROOT / "examples").glob("*.fgd")]
    assert texts
    assert [formatted(text) for text in texts] == texts
