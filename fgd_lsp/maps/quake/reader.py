"""Reads a `.map`: entities in braces, each with pairs and then brushes in braces of their own.

A material may start with `{`, so braces cannot be counted. What follows a brace says which kind
it is, and that is also how a missing one is noticed at once.
"""

import re

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.maps.document import Entity, FaultKind, MapDocument, MapFormat, Pair
from fgd_lsp.maps.geometry import MIN_SIDES, too_few_sides_message
from fgd_lsp.maps.quake.bounds import SOFT_BOUNDS_KEY, bounds_from
from fgd_lsp.maps.quake.brushes import FaceChecker
from fgd_lsp.maps.quake.faces import (
    FACE,
    PRIMITIVE_FACE,
    describe_faulty_face,
    describe_faulty_patch,
)
from fgd_lsp.maps.scanner import BLANK, PAIR, SLICE_CHARACTERS, Scanner
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import quoted

TRIVIA = rf"(?>(?:{BLANK}+|(?://|;)[^\r\n]*)*)"

_TRIVIA = re.compile(TRIVIA)
_PAIR = re.compile(PAIR)
_HEADER = re.compile(r"// Game: [^\r\n]*(?:\r\n?|\n)// Format: ([^\r\n]*)")
_PRIMITIVE = re.compile(rf"((?:patch|brush|terrain)Def\w*){TRIVIA}\{{")
_PRIMITIVE_END = re.compile(r"(?<![^ \t\r\n)])(?:(\})|\{(?=[\r\n]))")
_FACE_WITHOUT_START = re.compile(r"[-+.0-9 \t]+\)")


def read_quake_map(text: str) -> Sliced[MapDocument]:
    document = MapDocument(MapFormat.QUAKE)
    yield from _Reader(text, document).read()
    return document


class _Reader(Scanner):
    def __init__(self, text: str, document: MapDocument) -> None:
        super().__init__(text, document)
        header = _HEADER.match(text)
        document.format_name = header[1].strip() if header else ""
        self._faces = FaceChecker(document)
        self._texts: dict[str, str] = {}
        self._pause = SLICE_CHARACTERS

    def read(self) -> Sliced[None]:
        while character := self._peek():
            start = self.position
            if character == "{":
                self.position += 1
            elif character == "}":
                self.position += 1
                self.error((start, start + 1), "this `}` closes nothing")
                continue
            elif character == '"' and _PAIR.match(self.text, start):
                self.error((start, start + 1), "expected `{` to start this entity")
            else:
                self.read_faulty_line("`{` to start an entity")
                continue
            yield from self._read_entity(start)

    def _peek(self) -> str:
        """The next character that means something, with the position moved up to it."""
        while True:
            self.position = self._after_trivia(self.position)
            if self.position >= self.end:
                return ""
            character = self.text[self.position]
            if character in '"{}(' or not self.skip_foreign_text():
                return character

    def _after_trivia(self, offset: int) -> int:
        trivia = _TRIVIA.match(self.text, offset)
        return trivia.end() if trivia else offset

    def _next_after_brace(self) -> str:
        offset = self._after_trivia(self.position + 1)
        return self.text[offset : offset + 1]

    def _pause_is_due(self) -> bool:
        if self.position < self._pause:
            return False
        self._pause = self.position + SLICE_CHARACTERS
        return True

    def _read_entity(self, start: int) -> Sliced[None]:
        errors_before = self.error_count
        head = (start, start + 1)
        pairs: list[Pair] = []
        brushes = 0
        late_pair_reported = False
        while True:
            if self._pause_is_due():
                yield
            character = self._peek()
            if character == "}":
                if self._closes_entity(bool(brushes)):
                    break
            elif not character:
                self.document.truncated = True
                self.error_at_end(head, "the file ends inside this entity: `}` is missing")
                break
            elif character == "{" and self._next_after_brace() == '"':
                if pairs or brushes:
                    self.error(head, "this entity has no closing `}`")
                    break
                self._skip_extra_brace()
            elif character in "{(":
                brushes += 1
                yield from self._read_brush()
            elif pair := self._read_pair():
                if brushes and not late_pair_reported and not pair.guessed:
                    late_pair_reported = True
                    self._report_late_pair(pair)
                pairs.append(pair)
                if pair.key == SOFT_BOUNDS_KEY:
                    self._faces.bounds = bounds_from(pair.value)
        entity = Entity(head, self.position, pairs, MapFormat.QUAKE, brush_count=brushes)
        entity.damaged = self.error_count > errors_before
        self.document.add_entity(entity, is_world=entity.classname == "worldspawn")
        self.document.folds.extend((start, self.position))
        if self._pause_is_due():
            yield

    def _closes_entity(self, has_brushes: bool) -> bool:
        """Pass a `}`. It is one too many if the entity plainly goes on after it."""
        start = self.position
        self.position += 1
        following = self._after_trivia(self.position)
        after_brace = self._after_trivia(following + 1)
        goes_on = self.text.startswith("{", following) and self.text.startswith("(", after_brace)
        if goes_on or (not has_brushes and self._rest_of_entity_is_at(following)):
            self.error((start, start + 1), "this `}` is one too many")
            return False
        return True

    def _rest_of_entity_is_at(self, offset: int) -> bool:
        """Whether pairs follow that name no class, and so are not an entity without its `{`."""
        if not _PAIR.match(self.text, offset):
            return False
        while pair := _PAIR.match(self.text, offset):
            if pair[1] == "classname":
                return False
            offset = self._after_trivia(pair.end())
        return True

    def _skip_extra_brace(self) -> None:
        self.error((self.position, self.position + 1), "this `{` is one too many")
        self.position += 1

    def _report_late_pair(self, pair: Pair) -> None:
        message = f"{quoted(pair.key)} comes after a brush, which some TrenchBroom versions refuse"
        self.document.add_fault(FaultKind.LATE_PAIR, pair.key_span, message)

    def _read_pair(self) -> Pair | None:
        match = _PAIR.match(self.text, self.position)
        # In `"a \"; b\""` the first `\"` only looks like the end of a path.
        if match and match[2].endswith("\\") and (escaped := self.read_escaped_pair()):
            pair: Pair | None = escaped
        elif match:
            self.position = match.end()
            pair = self.pair_from(match)
        else:
            pair = self.read_unusual_pair() or self.read_faulty_line('`"key" "value"` or a brush')
        if pair:
            share = self._texts.setdefault
            pair.key, pair.value = share(pair.key, pair.key), share(pair.value, pair.value)
        return pair

    def _read_brush(self) -> Sliced[None]:
        start = self.position
        head = (start, start + 1)
        errors_before = self.error_count
        if self.text[start] == "(":
            self.error(head, "expected `{` to start this brush")
        elif self._next_after_brace() == "{":
            self._skip_extra_brace()
            self.position = self._after_trivia(self.position) + 1
        else:
            self.position += 1
        self._peek()
        primitive = _PRIMITIVE.match(self.text, self.position)
        if primitive:
            self.position = primitive.end()
            self.document.add_brush_form(primitive[1], primitive.span(1))
        faces = None
        if primitive is None:
            faces = yield from self._read_faces(FACE)
        elif primitive[1] == "brushDef":
            faces = yield from self._read_faces(PRIMITIVE_FACE)
        else:
            self._read_other_primitive(primitive[1], primitive.span(1))
        closed = primitive is None or self._close(primitive.span(1), f"`{primitive[1]}`")
        is_whole = closed and self._close(head, "brush") and self.error_count == errors_before
        if is_whole and faces is not None and faces < MIN_SIDES:
            self.document.add_fault(FaultKind.TOO_FEW_SIDES, head, too_few_sides_message(faces))
        self.document.folds.extend((start, self.position))

    def _close(self, head: Span, what: str) -> bool:
        character = self._peek()
        if character == "}":
            self.position += 1
        elif character:
            self.error(head, f"this {what} has no closing `}}`")
        return character == "}"

    def _read_faces(self, pattern: re.Pattern[str]) -> Sliced[int]:
        count = 0
        self._faces.start_brush()
        while True:
            if self._pause_is_due():
                yield
            face = pattern.match(self.text, self.position)
            if face is None:
                if self._peek() in '{}"':
                    return count
                face = pattern.match(self.text, self.position)
            count += 1
            if face is None:
                self._skip_faulty_face()
                continue
            self.position = face.end()
            self._faces.check(face)

    def _skip_faulty_face(self) -> None:
        start, line = self.position, self.rest_of_line()
        if line.startswith("(") or _FACE_WITHOUT_START.match(line):
            self.position += len(line.rstrip("} \t"))
            self.error((start, self.position), describe_faulty_face(line))
        else:
            self.read_faulty_line("a face or `}`")

    def _read_other_primitive(self, name: str, head: Span) -> None:
        """Check a patch. The primitives of later games are passed over."""
        start = self.position
        end = _PRIMITIVE_END.search(self.text, start, max(start, self.end))
        self.position = end.start() if end else max(start, self.end)
        if name == "patchDef2" and end and end[1]:
            message = describe_faulty_patch(self.text[start : self.position])
            if message:
                self.document.add_fault(FaultKind.MALFORMED_PATCH, head, message)
