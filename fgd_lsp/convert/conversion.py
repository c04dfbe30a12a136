"""From a source to the bytes of an FGD for another editor."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.convert import losses
from fgd_lsp.convert.assembly import Part, assemble
from fgd_lsp.convert.characters import can_encode, encodable
from fgd_lsp.convert.classes import MistranslationError
from fgd_lsp.convert.draft import Route
from fgd_lsp.convert.helpers import hides_inputs_by_long_word
from fgd_lsp.convert.losses import Loss
from fgd_lsp.convert.member_types import is_doubtful_synonym
from fgd_lsp.convert.rewriting import rewrite, unchanged
from fgd_lsp.convert.selection import Selection, tags_in
from fgd_lsp.convert.source import Source, load_source, open_questions
from fgd_lsp.convert.verifying import errors_in, load_alone
from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import FGD, SourceFile, kind_of
from fgd_lsp.language.constructs import LONE_CARRIAGE_RETURN, MAX_VALUE, TAGS
from fgd_lsp.language.conversion import DECODES_STRICTLY, READS_UTF8, heading_for, read_heading
from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.editors import EDITORS, Editor
from fgd_lsp.model.exports import Export
from fgd_lsp.model.includes import FOUND
from fgd_lsp.model.settings import unknown_name
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.syntax.decoding import DEFAULT_CODE_PAGE, Encoding, encode
from fgd_lsp.syntax.lines import line_break_of
from fgd_lsp.syntax.members import KEY

_LINE_BREAK = re.compile(r"\r\n?|\n")
_LONE_CR = re.compile(r"\r(?!\n)")
_EVEN_IF_UNCHANGED = losses.INHERITED_HELPER, losses.FLAGS_AS_NUMBER


class CannotConvertError(Exception):
    """The request itself is at fault. Its message is for the user."""


class RefusalError(Exception):
    """The source cannot be converted. Its message is for the user."""

    def __init__(self, message: str, errors: list[Diagnostic]) -> None:
        super().__init__(message)
        self.errors = errors


class Conversion(NamedTuple):
    data: bytes
    source_editor: Editor
    losses: list[Loss]  # In the order of the source.
    inlined: list[SourceFile]  # The included files that it holds.


def convert(workspace: Workspace, export: Export) -> Conversion:
    """Writes nothing. With no output named, the result is made to lie beside the source."""
    source = load_source(workspace, export.source, export.source_editor)
    _check_request(workspace, source, export)
    if errors := open_questions(source):
        raise RefusalError("it has errors that leave its meaning open", errors)
    converter = _Converter(workspace, source, export)
    try:
        return converter.as_it_is() or converter.rewritten()
    except MistranslationError as error:
        raise _our_fault(f"the class `{error.args[0].name}` came out damaged") from error


def _check_request(workspace: Workspace, source: Source, export: Export) -> None:
    if not source.roots:
        raise CannotConvertError("the folder holds no .fgd file")
    if export.output and disk.identity(export.output) in {x.identity for x in source.scope.files}:
        raise CannotConvertError("the output would overwrite the source, or a file that it needs")
    if export.output and disk.stamp(export.output) and workspace.is_of_game(export.output):
        raise CannotConvertError("the output would overwrite a file that came with the game")
    if export.output and kind_of(export.output) != FGD:
        raise CannotConvertError("the output is named like a map or a configuration, not an FGD")
    known = tags_in(source.scope) if export.tags else set()
    for tag in export.tags:
        if tag.upper() not in known:
            reason = unknown_name("tag", tag, sorted(known)) if known else "the source has no tags"
            raise CannotConvertError(reason)


def _our_fault(what: str) -> RefusalError:
    return RefusalError(f"{what}. This is a fault in fgd-lsp; please report it", [])


def _encoding_for(target: Editor, source: Source, code_page: str) -> str:
    if target.name in READS_UTF8:
        return "utf-8"
    root = source.roots[0]
    if source.editor is not target or source.is_folder or root.encoding.is_wide:
        return code_page
    # The author's own editor shows the author's bytes, unless it fails on them.
    shown = encode(root.text, Encoding(root.encoding.name)).decode(code_page, "replace")
    return (
        code_page if target.name in DECODES_STRICTLY and "\ufffd" in shown else root.encoding.name
    )


class _Converter:
    def __init__(self, workspace: Workspace, source: Source, export: Export) -> None:
        self._workspace, self._source, self._export = workspace, source, export
        self._root, self._target = source.roots[0], EDITORS[export.editor]
        self._path = export.output or paths.child(paths.parent(source.path), "converted.fgd")
        code_page = workspace.settings_for(self._root.path).encoding or DEFAULT_CODE_PAGE
        encoding = _encoding_for(self._target, source, code_page)
        self._route = Route(source.editor, self._target, encoding)
        self._included = [file for file in source.files if file not in source.roots]
        self._own_text = self._root.text[read_heading(self._root.text)[1] :]

    def as_it_is(self) -> Conversion | None:
        """A file for this very editor stays as it is, if it loads. So do the includes put in it."""
        source = self._source
        if source.editor is not self._target or self._export.tags or source.is_folder:
            return None
        if any(x.document.is_damaged or not can_encode(self._route, x.text) for x in source.files):
            return None
        if self._is_doubtful():
            return None
        if not self._must_flatten() and all(map(self._is_saved_right, source.files)):
            result = self._finished(None)
        elif source.alone.load.rereads and not self._target.inheritance.reads_includes_once:
            return None
        else:
            result = self._flattened(assemble(self._route, source, unchanged(source)))
        return None if self._errors_of(result) else result

    def _is_doubtful(self) -> bool:
        """Whether it has something that `check` lets pass, and the editor may refuse."""
        classes = self._source.alone.load.classes
        types = {x.type for node in classes for x in node.members if x.kind == KEY}
        hiding = (x for node in classes if "noinherit" in node.text for x in node.helpers)
        return any(is_doubtful_synonym(self._target, type_) for type_ in types) or any(
            map(hides_inputs_by_long_word, hiding)
        )

    def rewritten(self) -> Conversion:
        route, source = self._route, self._source
        selection = Selection(self._export.tags, keeps_variants=not route.refuses(TAGS.support))
        parts = assemble(route, source, rewrite(route, source, selection))
        changed = route.must_change | {x for x in source.files if not self._is_saved_right(x)}
        if changed.isdisjoint(self._included) and not self._must_flatten():
            own = "".join(part.text for part in parts if part.file is self._root)
            result = self._finished(own if changed else None)
            if not self._errors_of(result):
                return result
        result = self._flattened(parts)
        if errors := self._errors_of(result):
            raise _our_fault(f"the result would have an error: {errors[0].message}")
        return result

    def _flattened(self, parts: list[Part]) -> Conversion:
        return self._finished("".join(x.text for x in parts if not x.is_include), self._included)

    def _must_flatten(self) -> bool:
        links = self._source.alone.load.links
        if self._source.is_folder or not links:
            return self._source.is_folder
        if self._export.flatten or not self._route.knows(DIRECTIVES["include"].editors):
            return True
        if self._source.editor is not self._target and any(x.status != FOUND for x in links):
            return True  # Editors differ in whether they read a file twice.
        # From the output's folder, the same words must lead to the same text.
        probe = SourceFile(self._path)
        probe.set_text(
            "\n".join(x.node.text[slice(*x.node.span)] for x in links if x.file is self._root)
        )
        found = load_alone(self._workspace, probe, self._target).files[1:]
        return [file.text for file in found] != [file.text for file in self._included]

    def _is_saved_right(self, file: SourceFile) -> bool:
        """Whether the target reads the file's characters. The root's are encoded afresh."""
        if self._route.refuses(LONE_CARRIAGE_RETURN.support) and _LONE_CR.search(file.text):
            return False
        if file is self._root:
            return can_encode(self._route, file.text) and not file.text.startswith("\ufeff")
        is_plain = not file.encoding.mark and not file.encoding.is_wide
        is_same = file.encoding.name == self._route.encoding or self._source.editor is self._target
        return is_plain and (is_same or file.text.isascii())

    def _finished(self, text: str | None, inlined: list[SourceFile] | None = None) -> Conversion:
        """With no text, the result is the source as it is."""
        route, root = self._route, self._root
        line_break = line_break_of(root.text) if "\n" in root.text else "\n"
        name = re.sub(r"[\x00-\x1f]", "?", paths.name_of(self._source.path))[:MAX_VALUE]
        heading = heading_for(name, self._target) + line_break
        if text is None:
            found = [x for x in route.losses.values() if x.kind in _EVEN_IF_UNCHANGED]
            text = self._own_text
            editor, end = read_heading(root.text)
            if editor == self._target.name:
                heading = root.text[:end]  # So that converting again changes nothing.
        else:
            text = _LINE_BREAK.sub(line_break, text)
            untouched = set(self._included).difference(inlined or ())
            found = [*route.losses.values(), *self._characters_in_comments()]
            found = [loss for loss in found if loss.place.file not in untouched]
        order = {file: index for index, file in enumerate(self._source.scope.files)}
        found.sort(key=lambda loss: (order[loss.place.file], loss.place.span))
        data = encode(encodable(route, heading + text), Encoding(route.encoding))
        return Conversion(data, route.source, found, inlined or [])

    def _characters_in_comments(self) -> Iterator[Loss]:
        for file in (x for x in self._source.files if not can_encode(self._route, x.text)):
            for comment in re.finditer(r"//[^\r\n]*", file.text):
                if not can_encode(self._route, comment[0]):
                    place = Place(file, file.document.preamble, comment.span())
                    yield Loss(losses.COMMENT, place, comment[0])

    def _errors_of(self, result: Conversion) -> list[Diagnostic]:
        file = SourceFile(self._path)
        file.encoding = Encoding(self._route.encoding)
        file.set_text(result.data.decode(self._route.encoding, "surrogateescape"))
        return errors_in(self._workspace, load_alone(self._workspace, file, self._target))
