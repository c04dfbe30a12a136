import pytest

from fgd_lsp.files.source import FGD
from fgd_lsp.model.settings import Settings
from fgd_lsp.rules.engine import diagnose
from tests.rules.checking import check
from tests.support import project


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ('# editor\neditor = ["jack"]', 2, "did you mean `editors`?"),
        ('editors = [\n"jack",\n"trenchbrom",\n]', 3, "did you mean `trenchbroom`?"),
        ('[rules]\nunused-bsae = "off"', 2, "did you mean `unused-base`?"),
        ('[rules]\nunused-base = "warnign"', 2, "`warning`"),
        ('[rules]\neditors = ["jack"]', 2, "belongs at the top"),
        ('[[games]]\nfolder = "."\n[[games]]\nfolder = "."\nmap = []', 5, "did you mean `maps`?"),
        ('[[games]]\nfgds = ["gone.fgd"]', 2, "cannot find `gone.fgd`"),
        ('[games]\nfgds = ["a.fgd"]', 1, "double brackets"),
        ('\nencoding = "klingon"', 2, "is no code page"),
        ("exclude = 5", 1, "must be a list of texts"),
        ("\neditors = [hammer]", 2, "text needs quotes"),
        ("editors = [\u201chammer\u201d]", 1, "curly quotes"),
        ('include-paths = ["C:\\Games"]', 1, "write paths with `/`"),
        ("<<<<<<< HEAD", 1, "merge conflict marker"),
    ],
)
def test_mistake_is_reported_on_its_line(tmp_path, text, line, message):
    made = project(tmp_path, f"//- fgd-lsp.toml\n{text}\n")
    (found,) = diagnose(made.workspace, made.file)
    assert (made.file.lines.line_of(found.span[0]) + 1, found.severity) == (line, "error")
    assert message in found.message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_file_is_read_as_people_save_it(tmp_path, encoding, line_end):
    text = '# Caf\u00e9\neditors = ["jack"]\n\x1a'.replace("\n", line_end)
    (tmp_path / "fgd-lsp.toml").write_bytes(text.encode(encoding))
    assert project(tmp_path, "//- deep/er/a.fgd\n").scope.plan.editors == ("jack",)


def test_file_beats_the_client_only_where_it_speaks(tmp_path):
    made = project(tmp_path, '//- fgd-lsp.toml\neditors = ["jack"]\n//- a.fgd\n')
    made.workspace.configure(Settings(editors=("hammer",), encoding="cp1251"))
    settings = made.workspace.settings_for(made.file.path)
    assert (settings.editors, settings.encoding) == (("jack",), "cp1251")


def test_severities_can_be_changed(tmp_path):
    fixture = """
    //- fgd-lsp.toml
    [rules]
    unknown-base = "off"
    missing-help = "hint"
    reversed-size = "error"
    //- a.fgd
    @PointClass base(X) size(1 1 1, 0 0 0) = a [] // hint: missing-help error: reversed-size
    """
    check(tmp_path, fixture)


def test_excluded_paths_are_not_walked(tmp_path):
    names = ("a.fgd", "old/b.fgd", "x/old/c.fgd", "x/d.bak.fgd", "x/y/e.fgd", "y/f.fgd")
    files = "".join(f"//- {name}\n" for name in names)
    made = project(tmp_path, f'//- fgd-lsp.toml\nexclude = ["old", "*.bak.fgd", "x/y/**"]\n{files}')
    found = [path.rpartition("/")[2] for path in made.workspace.source_paths(FGD)]
    assert found == ["a.fgd", "f.fgd"]
