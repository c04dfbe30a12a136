"""Our predictions, in the form of the real readers' verdicts."""

import json

from fgd_lsp.rules.engine import diagnose, included_files
from tests.support import SHARED, load


def diagnostics_of(path, *editors, isolated=True):
    """Each with its line, for a file and all that it includes."""
    workspace, root = load(path, *editors, isolated=isolated)
    scope = workspace.scope_of(root)
    return [
        (file.lines.line_of(diagnostic.span[0]) + 1, diagnostic)
        for file in (*included_files(scope, root), root)
        for diagnostic in diagnose(workspace, file, scope)
    ]


def errors_of(path, *editors, isolated=True):
    found = diagnostics_of(path, *editors, isolated=isolated)
    return [(line, diagnostic) for line, diagnostic in found if diagnostic.severity == "error"]


def written_probes(folder):
    """Each probe, with the path of its main file."""
    with (SHARED / "verdicts/probes.jsonl").open(encoding="utf-8") as lines:
        for number, probe in enumerate(map(json.loads, lines)):
            root = folder / str(number) / "game"
            for name, text in probe["files"].items():
                (root / name).parent.mkdir(parents=True, exist_ok=True)
                (root / name).write_bytes(text.encode())
            yield probe, root / "main.fgd"


def show(capsys, figure):
    with capsys.disabled():
        print(f"\n{figure}")
