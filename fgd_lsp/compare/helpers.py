"""The differences in how an editor draws two classes."""

from collections.abc import Hashable, Iterator

from fgd_lsp.compare.changes import COMPATIBLE, MAX_LINEAGE, Difference, say
from fgd_lsp.compare.dialects import Dialects
from fgd_lsp.language import conversion
from fgd_lsp.language.editors import Editor
from fgd_lsp.maps.values import comparable
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.nodes import BASE_HELPERS, Helper
from fgd_lsp.syntax.tokens import code_tokens
from fgd_lsp.syntax.values import as_number

_MODEL = "model"
# What these do is already in the resolved members, or is only their order.
_STRUCTURAL = (*BASE_HELPERS, "noinherit", "orderby")
# J.A.C.K.'s own files put the last two on bases, and no other editor heeds them.
_ALWAYS_INHERITED = ("size", "color", "offset", "flags")
_MODEL_PARTS = {helper: field for field, helper in conversion.MODEL_FIELDS.items()}


def compare_helpers(old: ClassSymbol, new: ClassSymbol, dialects: Dialects) -> Iterator[Difference]:
    before, after = _in_effect(old, dialects.old), _in_effect(new, dialects.new)
    for name in before | after:
        olds, news = before.get(name, []), after.get(name, [])
        old_text, new_text = " ".join(map(_text, olds)), " ".join(map(_text, news))
        if old_text == new_text or _drawing(olds, dialects.old) == _drawing(news, dialects.new):
            continue
        if olds and news:
            change, sentence = "changed", say("helper {} is now {}", old_text, new_text)
        elif olds:
            change, sentence = "removed", say("helper {} is gone", old_text)
        else:
            change, sentence = "added", say("helper {} is new", new_text)
        yield Difference(COMPATIBLE, f"helper-{change}", sentence)


def _in_effect(symbol: ClassSymbol, editor: Editor) -> dict[str, list[Helper]]:
    """By name, the helpers of the class itself, or else of the first ancestor with any."""
    found: dict[str, list[Helper]] = {}
    for source in symbol.lineage(MAX_LINEAGE):
        own: dict[str, list[Helper]] = {}
        for helper in source.node.helpers:
            is_model = helper.name in conversion.MODEL_STAND_INS or helper.name in _MODEL_PARTS
            name = _MODEL if is_model else helper.name
            is_own = source.original is symbol.original
            if name not in _STRUCTURAL and (is_own or _is_inherited(name, editor)):
                own.setdefault(name, []).append(helper)
        found = own | found
    return found


def _is_inherited(name: str, editor: Editor) -> bool:
    editors = conversion.INHERITS_MODELS if name == _MODEL else conversion.INHERITS_HELPERS
    return name in _ALWAYS_INHERITED or editor.name in editors


def _text(helper: Helper) -> str:
    start, end = helper.span
    source = helper.record.string[start:end]
    if "//" in source:
        source = "".join(x.text + " " * (x.text in (",", ":")) for x in code_tokens(source))
    return " ".join(source.split())


def _drawing(helpers: list[Helper], editor: Editor) -> set[Hashable]:
    """Equal for all spellings of one drawing."""
    found: set[Hashable] = set()
    for helper in helpers:
        if helper.name in conversion.MODEL_STAND_INS:
            found.update(_model_parts(helper, editor))
        elif helper.name in _MODEL_PARTS:
            found.add((_MODEL_PARTS[helper.name], _arguments(helper)))
        elif helper.name == "color":
            found.add(_color(_arguments(helper), editor))
        else:
            found.add(_arguments(helper))
    return found - {(part, (0,)) for part in _MODEL_PARTS.values()}


def _arguments(helper: Helper) -> tuple[str | float, ...]:
    tokens = code_tokens(helper.record.string, helper.name_span[1], helper.span[1])
    words = [comparable(x.text.strip("\"'")) for x in tokens if x.text not in ("(", ")", ",")]
    numbers = [word for word in words if isinstance(word, float)]
    if helper.name == "size" and len(numbers) == len(words) == 3:
        return *(-x / 2 for x in numbers), *(x / 2 for x in numbers)
    return tuple(words)


def _color(words: tuple[str | float, ...], editor: Editor) -> tuple[str | float, ...]:
    is_unit = all(isinstance(word, float) and 0 <= word <= 1 for word in words)
    if is_unit and editor.name in conversion.READS_UNIT_COLORS:
        return tuple(round(float(word) * 255) for word in words)
    return words


def _model_parts(helper: Helper, editor: Editor) -> list[Hashable]:
    """The path, skin and frame. With no path, an editor shows the one in the key `model`."""
    if not helper.arguments:
        return [("path", ("model",))]
    takes_bare_path = editor.name not in conversion.READS_EXPRESSIONS
    if len(helper.arguments) == 1 and (helper.arguments[0].quoted or takes_bare_path):
        return [("path", (_path(helper.arguments[0].text),))]
    tree = helper.expression.tree if helper.expression else None
    parts: dict[str, Expression] = {"path": tree} if tree else {}
    if tree and tree.kind == "Map":
        parts = {pair.children[0].text.strip("\"'"): pair.children[1] for pair in tree.children}
    elif tree and tree.kind == "Legacy" and all(x.kind == "Numeral" for x in tree.children[1:]):
        parts = dict(zip(("path", "skin", "frame"), tree.children, strict=False))
    if not parts or any(part.children for part in parts.values()):
        return [_arguments(helper)]
    return [(name, (_constant(part.text),)) for name, part in parts.items()]


def _constant(source: str) -> str | float:
    number = as_number(source)
    return _path(source.strip("\"'")) if number is None else number


def _path(written: str) -> str:
    # TrenchBroom's files start a path with a colon, which once named a package.
    return written.lower().replace("\\", "/").lstrip(":")
