"""`-` on the command line: a file's bytes come from standard input, and go to standard output."""

import sys

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.files.source import SourceFile, byte_limit_of, kind_of
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.decoding import DEFAULT_CODE_PAGE, Encoding, decode


class StandardInput:
    """Stands in for the file at `path`, which need not exist and is never written."""

    def __init__(self, workspace: Workspace, path: str) -> None:
        self._workspace = workspace
        self._data = _read(byte_limit_of(kind_of(path)))
        self.file = self._open(path)

    def _open(self, path: str) -> SourceFile:
        code_page = self._workspace.settings_for(path).encoding or DEFAULT_CODE_PAGE
        text, encoding = decode(self._data, code_page)
        file = self._workspace.open(path, text)
        file.encoding = encoding
        return file

    def save(self, text: str, encoding: Encoding | None = None) -> None:
        """As `SourceFile.save` does, but for `print`."""
        self._data = self.file.rewritten(self._data, text, encoding)
        self._open(self.file.path)

    def print(self) -> None:
        # As bytes: text mode would change the encoding and, on Windows, the line ends.
        sys.stdout.buffer.write(self._data)
        sys.stdout.buffer.flush()


def _read(limit: int) -> bytes:
    if sys.stdin is None:
        raise CannotRunError("cannot read standard input: it is closed")
    try:
        data = sys.stdin.buffer.read(limit + 1)
    except OSError as error:
        raise CannotRunError(f"cannot read standard input: {error.strerror}") from error
    if len(data) > limit:
        raise CannotRunError(f"standard input is larger than the limit of {limit >> 20} MB")
    return data
