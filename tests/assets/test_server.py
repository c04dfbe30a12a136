from lsprotocol import types

from tests.server.editor import VS_CODE, Editor


def test_assets_are_checked_and_linked_once_the_packages_are_listed(games):
    mod = games.source("models/crate.mdl").add("models/rat.mdl")
    editor = Editor(VS_CODE, "utf-16")  # Its own, since it must see this test's Steam library.
    try:
        editor.enter(mod.folder)
        fgd = editor.open('@PointClass studio("models/carte.mdl") = prop [ model(studio) ]')
        [found] = fgd.diagnostics(until=bool)
        assert (found.code, fgd.text_at(found.range)) == ("missing-asset", "models/carte.mdl")
        level = editor.open('//- a.vmf\nentity { "classname" "prop" "model" "models/rat.mdl" }')
        [link] = level.ask(types.TEXT_DOCUMENT_DOCUMENT_LINK)
        assert link.target.endswith("/models/rat.mdl")
    finally:
        editor.stop()
