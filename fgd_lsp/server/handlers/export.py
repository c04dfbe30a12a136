"""`fgd/export`, our own request that writes an FGD for another editor, as `convert` does."""

import attrs
from lsprotocol import types

from fgd_lsp.files import paths
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.language.editor_names import editor_named
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.exports import Export
from fgd_lsp.model.settings import unknown_name
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.server.session.server import Server, refusal
from fgd_lsp.server.wire import uris


@attrs.define
class ExportParams:
    text_document: types.TextDocumentIdentifier
    editor: str
    output_uri: str


def register(server: Server) -> None:
    server.on_document("fgd/export", FGD, _export, params_type=ExportParams)


def _export(server: Server, file: SourceFile, params: ExportParams) -> dict[str, object]:
    # Most sessions never export, and should not wait for these at their start.
    from fgd_lsp.convert.conversion import CannotConvertError, RefusalError, convert
    from fgd_lsp.convert.losses import tally
    from fgd_lsp.convert.output import write

    editor, output = editor_named(params.editor), uris.path_of(params.output_uri)
    if editor is None:
        raise refusal(unknown_name("editor", params.editor, EDITORS))
    if not paths.root_of(output):
        raise refusal("The output must be a file on the disk.")
    server.catch_up_with_disk()
    try:
        result = convert(server.workspace, Export(file.path, editor, output))
        write(output, result.data)
    except CannotConvertError as error:
        raise refusal(f"{file.name} was not exported: {error}.") from error
    except RefusalError as error:
        raise refusal(
            f"{file.name} was not exported: {error}.{_first(server, error.errors)}"
        ) from error
    except OSError as error:
        raise refusal(f"{paths.name_of(output)} was not written: {error.strerror}.") from error
    server.workspace.changed_on_disk(output)
    server.changed()
    return {
        "sourceEditor": result.source_editor.title,
        "lost": tally(loss for loss in result.losses if loss.kind.is_loss),
        "translated": tally(loss for loss in result.losses if not loss.kind.is_loss),
    }


def _first(server: Server, errors: list[Diagnostic]) -> str:
    if not errors:
        return ""
    file = server.workspace.file(errors[0].path)
    line = file.lines.line_of(errors[0].span[0]) + 1
    return f" The first is on line {line} of {file.name}: {errors[0].message}"
