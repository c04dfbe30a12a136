"""What `check` does differently for maps."""

import weakref

from fgd_lsp.cli import check
from fgd_lsp.files import store
from tests.maps.texts import entity, outputs, vmf
from tests.support import run_cli


def test_maps_of_a_folder_are_not_all_held_at_once(mod, capsys, monkeypatch):
    text = vmf(entity("ligth"))
    for name in "abcdef":
        mod.write(f"{name}.vmf", text)
    alive, counts, diagnose = weakref.WeakSet(), [], check.diagnose

    def counting(workspace, file):
        alive.add(file)
        counts.append(sum(each.name.endswith(".vmf") for each in alive))
        return diagnose(workspace, file)

    monkeypatch.setattr(check, "diagnose", counting)
    monkeypatch.setattr(store, "MAX_CLOSED_MAP_CHARACTERS", 2 * len(text))
    outcome = run_cli(capsys, "check", mod.folder)
    assert outcome.out.count('"classname" "ligth"') == 6
    assert max(counts) <= 3


def test_hammers_separator_is_shown_as_a_symbol(mod, capsys):
    connection = "OnMapSpawn nobody,Kill,,0,-1".replace(",", "\x1b")
    mod.write("level.vmf", vmf(entity("logic_auto", outputs(connection))))
    assert "nobody␛Kill␛␛0␛-1" in run_cli(capsys, "check", mod.folder).out
