"""What the client said it can do."""

from typing import Any

from lsprotocol import types

from fgd_lsp.ide.rich_text import Rich
from fgd_lsp.server.wire.positions import UTF8, UTF16, UTF32


class Client:
    """Reads the parameters of `initialize` as they were sent, where any value may be odd."""

    def __init__(self, params: dict[str, Any] | None = None) -> None:
        self.params = params or {}
        self.name = _look_up(self.params, "clientInfo.name")

    def capability(self, path: str) -> Any:
        """`path` is written as in the specification: "textDocument.rename.prepareSupport"."""
        return _look_up(self.params.get("capabilities"), path)

    def supports(self, path: str) -> bool:
        return self.capability(path) not in (None, False)

    def values(self, path: str) -> list[Any]:
        """A capability that is a list."""
        value = self.capability(path)
        return value if isinstance(value, list) else []

    def markup_kind(self, path: str) -> types.MarkupKind:
        """The client's favourite in a list such as "textDocument.hover.contentFormat"."""
        known = (kind for kind in self.values(path) if kind in ("markdown", "plaintext"))
        return types.MarkupKind(next(known, "plaintext"))

    def markup(self, content: Rich, path: str) -> dict[str, str]:
        """A MarkupContent as JSON, of the kind that `markup_kind` picks."""
        kind = self.markup_kind(path).value
        return {"kind": kind, "value": content.markdown if kind == "markdown" else content.plain}

    @property
    def position_encoding(self) -> str:
        offered = self.values("general.positionEncodings")
        return next((name for name in offered if name in (UTF8, UTF16, UTF32)), UTF16)

    @property
    def pulls_diagnostics(self) -> bool:
        """One that cannot be told to pull again is better served by pushes, if it takes them:
        an edit to an included file would leave stale diagnostics in the files that include it."""
        can_refresh = self.supports("workspace.diagnostics.refreshSupport")
        takes_pushes = self.supports("textDocument.publishDiagnostics")
        return self.supports("textDocument.diagnostic") and (can_refresh or not takes_pushes)

    def for_pygls(self) -> types.InitializeParams:
        """The few capabilities that pygls consults when it works out the server's."""
        operations = types.FileOperationClientCapabilities(
            will_rename=self.supports("workspace.fileOperations.willRename"),
            did_rename=self.supports("workspace.fileOperations.didRename"),
        )
        rename = types.RenameClientCapabilities(
            prepare_support=self.supports("textDocument.rename.prepareSupport")
        )
        capabilities = types.ClientCapabilities(
            workspace=types.WorkspaceClientCapabilities(file_operations=operations),
            text_document=types.TextDocumentClientCapabilities(rename=rename),
            general=types.GeneralClientCapabilities(position_encodings=[self.position_encoding]),
        )
        return types.InitializeParams(capabilities)


def _look_up(value: object, path: str) -> Any:
    for name in path.split("."):
        value = value.get(name) if isinstance(value, dict) else None
    return value
