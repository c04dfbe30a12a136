"""Signature help."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.signature_help import signature_at
from fgd_lsp.server.session.server import Server

_CAPABILITIES = "textDocument.signatureHelp.signatureInformation"


def register(server: Server) -> None:
    options = types.SignatureHelpOptions(["(", ",", ":"], retrigger_characters=[" "])
    server.on_document(types.TEXT_DOCUMENT_SIGNATURE_HELP, FGD, signature_help, options)


def signature_help(
    server: Server, file: SourceFile, params: types.SignatureHelpParams
) -> types.SignatureHelp | None:
    signature = signature_at(file, server.positions.offset(file, params.position))
    if signature is None:
        return None
    label, summary, parameters, active = signature
    has_offsets = server.client.supports(f"{_CAPABILITIES}.parameterInformation.labelOffsetSupport")
    markup = server.client.markup_kind(f"{_CAPABILITIES}.documentationFormat")

    def documentation(text: str) -> types.MarkupContent | str | None:
        is_markdown = text and markup == types.MarkupKind.Markdown
        return types.MarkupContent(markup, text) if is_markdown else text or None

    described = [
        types.ParameterInformation(
            span if has_offsets else label[slice(*span)], documentation(text)
        )
        for span, text in parameters
    ]
    information = types.SignatureInformation(label, documentation(summary), described)
    return types.SignatureHelp([information], active_signature=0, active_parameter=active)
