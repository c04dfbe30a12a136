"""Each navigating, reading and changing feature, through a real server."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.server.editor import EMACS, NEOVIM, Editor, uri_of

# Wide characters stand before the names, so that wrong columns show in every encoding.
GAME = """
    //- base.fgd
    @BaseClass = Loud : "é😀" [ radius(integer) : "Radius" : 8 ]
    //- unopened.fgd
    @include "base.fgd"
    @PointClass studio("é😀") base(Loud) = horn []
    //- main.fgd
    @include "base.fgd"
    @PointClass studio("é😀") base($0Loud) color(255 0 0) = bell : "é😀" [ radius(integer) : "R"
        glow(color255) : "é😀" : "0 0 255 200"
        output OnRing(void)
    ]
"""
WITH_MAP = """
    //- level.map
    {
    "classname" "bell"
    "message" "bell"
    }
    //- main.fgd
    @PointClass = $0bell [ message(string) ]
"""


def at(document, text):
    document.cursor = document.text.index(text)
    return document


def whole(document):
    return document.range(0, len(document.text))


def found(editor, locations):
    return [(x.uri.rpartition("/")[2], editor.text_at(x.uri, x.range)) for x in locations]


def references(document, with_declaration=True):
    context = types.ReferenceContext(with_declaration)
    return found(document.editor, document.ask(types.TEXT_DOCUMENT_REFERENCES, context=context))


def test_references_reach_files_that_are_not_open(any_editor):
    document = any_editor.open(GAME)
    assert references(document) == [(f"{x}.fgd", "Loud") for x in ("main", "base", "unopened")]
    assert references(document, False) == [("main.fgd", "Loud"), ("unopened.fgd", "Loud")]


def test_references_include_maps(editor):
    assert references(editor.open(WITH_MAP)) == [("main.fgd", "bell"), ("level.map", "bell")]


def test_highlights_tell_declarations_from_uses(any_editor):
    document = any_editor.open('@PointClass studio("😀") sphere($0r) = a [ r(integer) ]')
    highlights = document.ask(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    assert [(document.text_at(x.range), x.kind) for x in highlights] == [("r", 2), ("r", 3)]


def test_the_outline_is_nested(any_editor):
    document = any_editor.open(GAME)
    include, bell = document.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    assert (include.name, document.text_at(bell.selection_range)) == ("base.fgd", "bell")
    names = [document.text_at(child.selection_range) for child in bell.children]
    assert names == ["radius", "glow", "OnRing"]
    document.replace("@include", "\n@include")
    moved = document.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)[1]
    assert document.text_at(moved.selection_range) == "bell"


def test_workspace_symbols(any_editor):
    any_editor.open(GAME)
    symbols = any_editor.request(types.WORKSPACE_SYMBOL, types.WorkspaceSymbolParams("hrn"))
    assert found(any_editor, [x.location for x in symbols]) == [("unopened.fgd", "horn")]


def test_the_type_hierarchy_survives_an_edit(any_editor):
    document = at(any_editor.open(GAME), "bell")
    [bell] = document.ask(types.TEXT_DOCUMENT_PREPARE_TYPE_HIERARCHY)
    document.replace("@PointClass", "\n\n@PointClass")
    up = types.TypeHierarchySupertypesParams(bell)
    [loud] = any_editor.request(types.TYPE_HIERARCHY_SUPERTYPES, up)
    down = types.TypeHierarchySubtypesParams(loud)
    heirs = any_editor.request(types.TYPE_HIERARCHY_SUBTYPES, down)
    assert sorted(any_editor.text_at(x.uri, x.selection_range) for x in heirs) == ["bell", "horn"]


def test_links_folds_and_selection_ranges(any_editor):
    document = any_editor.open(GAME)
    [link] = document.ask(types.TEXT_DOCUMENT_DOCUMENT_LINK)
    assert document.text_at(link.range) == "base.fgd"
    assert link.target == uri_of(any_editor.folder / "base.fgd")
    [fold] = document.ask(types.TEXT_DOCUMENT_FOLDING_RANGE)
    assert (fold.start_line, fold.end_line) == (1, 4)
    [word] = document.ask(types.TEXT_DOCUMENT_SELECTION_RANGE, positions=[document.position])
    assert [document.text_at(x.range) for x in (word, word.parent)] == ["Loud", "(Loud)"]


def test_past_the_clients_limit_the_largest_folds_are_kept(editor):
    document = editor.open("@BaseClass = A [\n" + "k(flags) = [\n]\n" * 5001 + "]")
    folds = document.ask(types.TEXT_DOCUMENT_FOLDING_RANGE)
    assert (len(folds), folds[0].start_line) == (5000, 0)


def decoded(document, tokens):
    legend = document.editor.capabilities.semantic_tokens_provider.legend
    result, line, column = [], 0, 0
    for index in range(0, len(tokens.data), 5):
        lines, columns, length, type_, modifiers = tokens.data[index : index + 5]
        line, column = line + lines, columns if lines else column + columns
        range_ = types.Range(types.Position(line, column), types.Position(line, column + length))
        names = [x for bit, x in enumerate(legend.token_modifiers) if modifiers >> bit & 1]
        result.append((document.text_at(range_), legend.token_types[type_], *names))
    return result


def test_semantic_tokens_are_cut_at_line_ends_and_follow_edits(any_editor):
    document = any_editor.open('// 😀\r\n  @BaseClass = A : "😀\r\n\r\né" [ k(x) ]\r\n @exclude b')
    expected = [
        *(("// 😀", "comment"), ("@BaseClass", "keyword")),
        *(("A", "class", "declaration", "abstract"), ('"😀', "string"), ('é"', "string")),
        *(("k", "property", "declaration"), ("x", "type"), ("@exclude", "keyword"), ("b", "class")),
    ]
    assert decoded(document, document.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL)) == expected
    document.replace("  @Base", "\r\n@Base")
    assert decoded(document, document.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL)) == expected
    last = document.range(len(document.text) - 1, len(document.text))
    in_range = document.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, range=last)
    assert decoded(document, in_range) == expected[-2:]


def test_picking_a_colour_keeps_the_brightness(any_editor):
    document = any_editor.open(GAME)
    red, blue = document.ask(types.TEXT_DOCUMENT_DOCUMENT_COLOR)
    assert [(x.color.red, x.color.blue) for x in (red, blue)] == [(1, 0), (0, 1)]
    green = types.Color(0.0, 1.0, 0.0, 1.0)
    [picked] = document.ask(types.TEXT_DOCUMENT_COLOR_PRESENTATION, color=green, range=blue.range)
    assert '"0 255 0 200"' in any_editor.edited(document.uri, [picked.text_edit])


def test_signature_help(any_editor):
    answer = at(any_editor.open(GAME), '"0 0 255').ask(types.TEXT_DOCUMENT_SIGNATURE_HELP)
    [signature] = answer.signatures
    assert signature.label[slice(*signature.parameters[answer.active_parameter].label)] == "default"


def test_an_inlay_hint_leads_to_the_overridden_key(any_editor):
    document = any_editor.open(GAME)
    [hint] = document.ask(types.TEXT_DOCUMENT_INLAY_HINT, range=whole(document))
    assert document.text[: any_editor.offset(document.text, hint.position)].endswith("(integer)")
    assert hint.label[0].value == "overrides Loud"
    assert found(any_editor, [hint.label[0].location]) == [("base.fgd", "radius")]


def test_hints_are_refreshed_when_a_base_in_another_file_is_edited(connect):
    editor, refreshes = connect(NEOVIM, "utf-8"), []
    editor.client.protocol.fm.features[types.WORKSPACE_INLAY_HINT_REFRESH] = refreshes.append
    document, base = editor.open(GAME), editor.open_file("base.fgd")
    assert document.ask(types.TEXT_DOCUMENT_INLAY_HINT, range=whole(document))
    base.replace("radius", "reach")
    editor.wait_until(lambda: refreshes)
    assert not document.ask(types.TEXT_DOCUMENT_INLAY_HINT, range=whole(document))


def test_rename_across_files(any_editor):
    document = any_editor.open(GAME)
    prepared = document.ask(types.TEXT_DOCUMENT_PREPARE_RENAME)
    assert document.text_at(prepared.range) == prepared.placeholder == "Loud"
    after = any_editor.after(document.ask(types.TEXT_DOCUMENT_RENAME, new_name="Noisy"))
    assert after == {
        name: (any_editor.folder / name).read_text("utf-8").replace("Loud", "Noisy")
        for name in ("base.fgd", "unopened.fgd", "main.fgd")
    }


def test_rename_sees_a_change_on_disk_that_the_client_did_not_report(editor):
    document = editor.open(GAME)
    assert len(references(document)) == 3
    changed = '// New\n@include "base.fgd"\n@PointClass base(Loud) = siren []'
    (editor.folder / "unopened.fgd").write_text(changed)
    after = editor.after(document.ask(types.TEXT_DOCUMENT_RENAME, new_name="Noisy"))
    assert after["unopened.fgd"].endswith("base(Noisy) = siren []")


def test_a_refusal_says_why(editor):
    document = editor.open(GAME)
    with pytest.raises(JsonRpcException, match=r"`horn` exists already, in unopened\.fgd"):
        document.ask(types.TEXT_DOCUMENT_RENAME, new_name="horn")
    with pytest.raises(JsonRpcException, match="Only classes"):
        at(document, "integer").ask(types.TEXT_DOCUMENT_PREPARE_RENAME)


def test_rename_asks_before_it_changes_maps(editor):
    edit = editor.open(WITH_MAP).ask(types.TEXT_DOCUMENT_RENAME, new_name="gong")
    assert editor.after(edit)["level.map"] == '{\n"classname" "gong"\n"message" "bell"\n}\n'
    [in_fgd], [in_map] = (change.edits for change in edit.document_changes)
    assert not hasattr(in_fgd, "annotation_id")
    assert edit.change_annotations[in_map.annotation_id].needs_confirmation


def test_rename_asks_before_it_changes_a_file_that_saving_could_damage(editor):
    text = '@include "main.fgd"\n@PointClass base(A) = b : "Caf\xe9" []'
    (editor.folder / "old.fgd").write_bytes(text.encode("cp1252"))
    edit = editor.open("@BaseClass = $0A []").ask(types.TEXT_DOCUMENT_RENAME, new_name="B")
    assert [x.label for x in edit.change_annotations.values()] == [
        "Change files that are not UTF-8"
    ]


def test_a_client_that_cannot_ask_is_told_which_maps_change(connect):
    editor = connect(EMACS, "utf-32")
    edit = editor.open(WITH_MAP).ask(types.TEXT_DOCUMENT_RENAME, new_name="gong")
    assert edit.change_annotations is None
    assert '"classname" "gong"' in editor.after(edit)["level.map"]
    assert [x.message for x in editor.client.messages] == ["The rename also changes level.map."]


def test_renaming_a_file_updates_its_includes(editor):
    editor.open(GAME)
    assert editor.capabilities.workspace.file_operations.will_rename.filters
    move = types.FileRename(*(uri_of(editor.folder / x) for x in ("base.fgd", "lib/core.fgd")))
    edit = editor.request(types.WORKSPACE_WILL_RENAME_FILES, types.RenameFilesParams([move]))
    first_lines = {name: text.split("\n")[0] for name, text in editor.after(edit).items()}
    assert first_lines == dict.fromkeys(("main.fgd", "unopened.fgd"), '@include "lib/core.fgd"')


def refactorings(document, start, end):
    context = types.CodeActionContext([], only=["refactor"])
    range_ = document.range(document.text.index(start), document.text.index(end))
    return document.ask(types.TEXT_DOCUMENT_CODE_ACTION, range=range_, context=context)


def test_refactorings_are_code_actions(any_editor):
    document = any_editor.open(GAME)
    [extract] = refactorings(document, "glow", "output")
    assert extract.title == "Extract `glow` into a new base class"
    assert "base(Loud, BellBase) color" in any_editor.after(extract.edit)["main.fgd"]
    [override] = refactorings(any_editor.open_file("unopened.fgd"), "horn", "horn")
    after = any_editor.after(override.edit)["unopened.fgd"]
    assert after.endswith('horn [\n\tradius(integer) : "Radius" : 8\n]\n')


def test_indexing_a_large_workspace_reports_its_progress(connect):
    editor = connect(NEOVIM, "utf-8")
    reports = editor.client.progress_reports
    reports.clear()
    large = editor.folder / "large"
    large.mkdir()
    for number in range(30):
        (large / f"{number}.fgd").write_text(f"@PointClass = c{number} []")
    editor.enter(large)
    [sent] = editor.wait_until(lambda: [x for x in reports.values() if x and x[-1].kind == "end"])
    assert (sent[0].kind, sent[-2].message, sent[-2].percentage) == ("begin", "30 of 30", 100)


def test_a_client_that_declares_nothing_gets_the_plainest_forms(tmp_path):
    editor = Editor(types.ClientCapabilities())
    try:
        editor.enter(tmp_path)
        document = editor.open(GAME)
        output = document.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)[-1]
        assert (output.container_name, output.kind) == ("bell", types.SymbolKind.Function)
        [signature] = document.ask(types.TEXT_DOCUMENT_SIGNATURE_HELP).signatures
        assert (signature.parameters[0].label, type(signature.documentation)) == ("Class", str)
        assert len(document.ask(types.TEXT_DOCUMENT_RENAME, new_name="Noisy").changes) == 3
        assert editor.capabilities.rename_provider is True
    finally:
        editor.stop()
