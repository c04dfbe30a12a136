"""Writes some entity references, and has reference.mjs use them in Chromium."""

from tests.editors.test_vscode import node_test
from tests.editors.tools import HERE, ROOT, program
from tests.entity_view.helpers import HOSTILE
from tests.support import run_cli


def test_the_reference_in_chromium(tmp_path, capsys):
    def site(name, text=None):
        source = ROOT / "examples" / name if text is None else tmp_path / name
        if text is not None:
            source.write_text(text, encoding="utf-8")
        folder = tmp_path / f"{source.stem} é #1"
        assert run_cli(capsys, "docs", source, "--output", folder).status == 0
        return folder.as_uri()

    hostile = '@PointClass = "X" : "X" [ k(choices) : "X" : "X" = [ "X" : "X" ] ]'
    large = (f"@PointClass = kind{number % 10}_thing{number} []" for number in range(600))
    node_test(
        HERE / "reference.mjs",
        CHROMIUM=program("chromium"),
        EXAMPLE=site("lighthouse.fgd"),
        HOSTILE=site("hostile.fgd", hostile.replace("X", HOSTILE)),
        HOSTILE_TEXT=HOSTILE,
        LARGE=site("large.fgd", "\n".join(large)),
    )
