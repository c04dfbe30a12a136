"""What a map must not cost the FGDs in the same workspace."""

import weakref

import pytest

from fgd_lsp.files import store
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.maps.documents import document_of
from fgd_lsp.maps.level import level_of
from fgd_lsp.rules.engine import diagnose
from tests.maps.texts import FULL_VMF, entity, quake_map, thing, vmf

LAMP = vmf(entity("light"))


def codes(workspace, path):
    return [each.code for each in diagnose(workspace, workspace.file(path))]


def test_nothing_that_happens_to_a_map_rebuilds_the_fgds(mod):
    workspace, level = mod.load(LAMP)
    fgd = workspace.file(mod.path("game.fgd"))
    diagnose(workspace, level)
    before = workspace.scope_of(fgd), workspace.revision_for(fgd)
    level = workspace.open(level.path, LAMP)
    workspace.edit(level, 0, 0, "\n")
    mod.write("level.vmf", level.text)
    workspace.changed_on_disk(level.path)
    workspace.close(level)
    for name in "level.vmx", "level.bsp", "other.map":
        mod.write(name, "")
    workspace.changed_on_disk(mod.path("other.map"))
    workspace.refresh()
    assert (workspace.scope_of(fgd), workspace.revision_for(fgd)) == before


def test_fgd_that_appears_along_with_a_map_is_noticed(mod):
    mod.write("game.fgd", '@include "base.fgd"')
    workspace, level = mod.load(LAMP)
    assert codes(workspace, mod.path("game.fgd"))
    mod.write("base.fgd", '@PointClass = light : "Light" []')
    workspace.changed_on_disk(level.path)
    assert not codes(workspace, mod.path("game.fgd"))


def test_instance_that_comes_changes_and_goes_is_noticed(mod):
    user = entity("func_instance", file="room.vmf", fixup_style=2)
    workspace, level = mod.load(vmf(user, entity("light", target="lamp")))
    room = mod.path("room.vmf")
    assert "map-missing-instance" in codes(workspace, level.path)
    mod.write("room.vmf", LAMP)
    workspace.changed_on_disk(room)
    assert codes(workspace, level.path) == ["map-unknown-target"]
    mod.write("room.vmf", vmf(entity("light", targetname="lamp")))
    assert workspace.refresh()
    assert codes(workspace, level.path) == []
    (mod.folder / "room.vmf").unlink()
    assert workspace.refresh()
    assert "map-missing-instance" in codes(workspace, level.path)


def test_closed_map_is_what_the_disk_holds(mod):
    workspace, level = mod.load(LAMP)
    workspace.close(workspace.open(level.path, vmf(entity("lump"))))
    assert workspace.file(level.path).text == LAMP


def test_saving_an_open_map_shows_its_encoding_without_a_new_reading(mod):
    workspace, level = mod.load(LAMP)
    level = workspace.open(level.path, LAMP)
    document = run_to_end(document_of(level))
    mod.write("level.vmf", LAMP.encode("utf-16"))
    workspace.changed_on_disk(level.path)
    assert codes(workspace, level.path) == ["map-encoding"]
    assert run_to_end(document_of(level)) is document


def test_closed_maps_are_forgotten_past_a_limit_and_open_ones_never(mod, monkeypatch):
    monkeypatch.setattr(store, "MAX_CLOSED_MAP_CHARACTERS", 2 * len(LAMP))
    workspace, level = mod.load(LAMP)
    level = workspace.open(level.path, "unsaved")
    for name in "abc":
        mod.write(f"{name}.vmf", LAMP)
    a, b, c = (workspace.file(mod.path(f"{name}.vmf")) for name in "abc")
    assert [workspace.file(x.path) is x for x in (level, c, b, a)] == [True, True, True, False]


def test_change_to_an_instance_is_noticed_after_it_was_forgotten(mod, monkeypatch):
    monkeypatch.setattr(store, "MAX_CLOSED_MAP_CHARACTERS", 1)
    mod.write("room.vmf", LAMP)
    mod.write("other.vmf", LAMP)
    text = vmf(entity("func_instance", file="room", fixup_style=2), entity("light", target="lamp"))
    workspace, level = mod.load(text)
    workspace.open(level.path, text)
    assert codes(workspace, level.path) == ["map-unknown-target"]
    workspace.file(mod.path("other.vmf"))
    mod.write("room.vmf", vmf(entity("light", targetname="lamp")))
    assert workspace.refresh()
    assert codes(workspace, level.path) == []


def test_change_to_the_instance_path_is_noticed(mod):
    mod.write("gameinfo.txt", "GameInfo { }")
    mod.write("parts/room.vmf", LAMP)
    workspace, level = mod.load(vmf(entity("func_instance", file="room.vmf")))
    assert codes(workspace, level.path) == ["map-missing-instance"]
    mod.write("gameinfo.txt", 'GameInfo {\n InstancePath "parts"\n}')
    assert workspace.refresh()
    assert codes(workspace, level.path) == []


def test_requests_that_overlap_share_one_level(mod):
    workspace, file = mod.load(vmf(entity("light") * 200))
    first, second, abandoned = (level_of(workspace, file) for _ in range(3))
    for request in first, second, abandoned:
        next(request)
    abandoned.close()
    level = run_to_end(first)
    assert level is not None
    assert run_to_end(second) is level


@pytest.mark.parametrize("text", [FULL_VMF, quake_map(thing("light"))], ids=["vmf", "map"])
def test_old_reading_is_freed_without_the_collector(mod, no_collector, text):
    workspace, level = mod.load(text)
    diagnose(workspace, level)
    watched = weakref.ref(run_to_end(document_of(level)))
    workspace.edit(level, 0, 0, "\n")
    diagnose(workspace, level)
    assert watched() is None
