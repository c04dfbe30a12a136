import pytest

from fgd_lsp.files import source
from tests.support import write_fixture

TIDY = '// Caf\u00e9\r\n@PointClass = crate\r\n[\r\n\tload(integer) : "Load" : 5\r\n]\r\n'
UNTIDY = TIDY.replace(" = ", "  =")
FIXABLE = TIDY.replace(": 5", ': "5"')


def places(outcome):
    return [(row["path"], row["code"]) for row in outcome.json]


def test_check_reads_it_in_place_of_the_named_file(pipe, tmp_path):
    write_fixture(
        tmp_path,
        """
        //- mod/fgd-lsp.toml
        rules.reversed-size = "off"
        //- mod/base.fgd
        @BaseClass = Named []
        //- mod/a.fgd
        broken on the disk
        """,
    )
    text = b'@include "base.fgd"\n@PointClass base(Named, Gone) size(1 1 1, 0 0 0) = a []'
    for name in "mod/a.fgd", "mod/unsaved.fgd":
        outcome = pipe(text, "check", "-", "--stdin-filename", name, "--format=json")
        assert (outcome.status, places(outcome)) == (1, [(name, "unknown-base")])


def test_it_needs_no_name_and_shows_how_it_was_saved(pipe):
    outcome = pipe(TIDY.encode("utf-16"), "check", "-", "--format=json", "--editor=hammer")
    assert places(outcome) == [("-", "file-encoding")]


def test_its_name_says_that_it_is_a_map(pipe, tmp_path):
    write_fixture(tmp_path, "@SolidClass = worldspawn []")
    text = b'{\n"classname" "worldspawn"\n}\n{\n"classname" "lamp"\n}\n'
    arguments = ["check", "--stdin-filename=a.map", "--fgd=main.fgd"]
    assert places(pipe(text, *arguments, "--format=json")) == [("a.map", "map-unknown-class")]
    assert pipe(text, *arguments, "--fix").out == text


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-8-sig", "utf-16"])
def test_format_prints_the_file_and_nothing_else(pipe, encoding):
    for text in UNTIDY, TIDY:
        assert pipe(text.encode(encoding), "format", "-") == (0, TIDY.encode(encoding), b"")


def test_format_on_trial_prints_no_file(pipe):
    assert pipe(TIDY.encode(), "format", "-", "--check") == (0, b"", b"")
    assert pipe(UNTIDY.encode(), "format", "-", "--check")[:2] == (1, b"Would format -\n")
    status, out, _ = pipe(UNTIDY.encode(), "format", "--diff", "--stdin-filename=a.fgd")
    assert (status, out.split()[:2]) == (1, [b"---", b"a.fgd"])


@pytest.mark.parametrize(("before", "after"), [("cp1252", "cp1252"), ("utf-16", "utf-8")])
def test_fix_prints_the_file_and_reports_on_standard_error(pipe, tmp_path, before, after):
    (tmp_path / "a.fgd").write_bytes(b"untouched")
    arguments = ["check", "-", "--stdin-filename=a.fgd", "--fix", "--editor=hammer"]
    status, out, err = pipe(FIXABLE.encode(before), *arguments)
    assert (status, out) == (0, TIDY.encode(after))
    assert b"Found no problems" in err
    assert (tmp_path / "a.fgd").read_bytes() == b"untouched"


def test_bytes_that_cannot_be_written_back_pass_unchanged(pipe):
    data = FIXABLE.encode("utf-16") + b"\0"
    assert pipe(data, "check", "-", "--fix")[:2] == (2, data)


def test_refusals(pipe, monkeypatch):
    assert b"not both" in pipe(b"", "check", "-", ".").err
    assert b"names a folder" in pipe(b"", "check", "--stdin-filename=.").err
    assert b"is not an FGD" in pipe(b"", "format", "--stdin-filename=a.vmf").err
    monkeypatch.setattr(source, "MAX_FGD_BYTES", 3)
    assert b"larger than the limit" in pipe(b"// a", "format", "-").err
