"""Between TrenchBroom's `model()` expressions and the other editors' `studio()` and its kin."""

import re
from typing import NamedTuple

from fgd_lsp.convert import losses
from fgd_lsp.convert.characters import can_encode
from fgd_lsp.convert.draft import Draft
from fgd_lsp.files import paths
from fgd_lsp.language.constructs import HELPER_CASE, MAX_VALUE, TEXT_TOO_LONG
from fgd_lsp.language.conversion import (
    MODEL_FIELDS,
    MODEL_STAND_INS,
    READS_EXPRESSIONS,
    SPRITE_SUFFIXES,
)
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.nodes import Helper
from fgd_lsp.syntax.wording import content_end

_BARE_PATH = re.compile(r"[\w:-]*[/\\.][\w/\\.:-]*")
_PATHS = re.compile(r'\s*"[^"]*"(?>[\s,]|"[^"]*"|\w)*')


class Model(NamedTuple):
    path: str | None  # None for the one in the key `model`.
    fields: dict[str, str]  # Constant ones, by TrenchBroom's names.
    lost: tuple[losses.Kind, ...] = ()  # What else the helper says.

    def losing(self, *kinds: losses.Kind) -> "Model":
        return self._replace(lost=self.lost + kinds)


def rewrite_models(draft: Draft, helpers: list[Helper]) -> list[Helper]:
    """Takes care of those among a class's helpers that show a model, and returns the others."""
    route = draft.route
    shown = [helper for helper in helpers if helper.name in MODEL_STAND_INS]
    others = [helper for helper in helpers if helper not in shown]
    if route.target.name in READS_EXPRESSIONS:
        has_one_slot = True
        fields = [x for x in others if x.name in MODEL_FIELDS.values() and _constant(x) and shown]
    else:
        has_one_slot, fields = route.source.name in READS_EXPRESSIONS, []
    if has_one_slot and route.source is not route.target:
        for helper in shown[:-1]:
            draft.lose(losses.HELPER, helper.span)
            draft.remove(helper.span)
        shown = shown[-1:]
    for helper in shown:
        if not _stays(draft, helper, fields):
            _translate(draft, helper, fields)
    return [helper for helper in others if helper not in fields]


def _stays(draft: Draft, helper: Helper, fields: list[Helper]) -> bool:
    route = draft.route
    expression = helper.expression
    if route.target.name not in READS_EXPRESSIONS or fields or helper.span_of("Tags"):
        return False
    if expression is None or expression.error:
        return False
    if route.source.name in READS_EXPRESSIONS:
        return True
    # A file is often for TrenchBroom in part, whichever editor it was taken for.
    return (helper.name == "sprite" and not helper.arguments) or _is_expression(helper)


def _is_expression(helper: Helper) -> bool:
    source = (helper.raw_arguments or "").strip()
    if helper.name == "model" and helper.expression and helper.expression.is_legacy:
        return True
    return bool(source) and not (_PATHS.fullmatch(source) or _BARE_PATH.fullmatch(source))


def _translate(draft: Draft, helper: Helper, field_helpers: list[Helper]) -> None:
    route = draft.route
    model = _model_of(draft, helper)
    is_too_long = model and len(model.path or "") > MAX_VALUE and draft.must_avoid(TEXT_TOO_LONG)
    if model is None or is_too_long or not can_encode(route, model.path or ""):
        draft.require()
        if helper.arguments or helper.span_of("Dictionary"):
            draft.lose(losses.HELPER, helper.span)
        draft.remove(helper.span)
        return
    if route.target.name in READS_EXPRESSIONS:
        names = {name: field for field, name in MODEL_FIELDS.items()}
        for other in field_helpers:
            model.fields[names[other.name]] = other.arguments[0].text
            draft.remove(other.span)
        written = _as_expression(model)
        is_read_alike = model.path and helper.expression and not field_helpers
        if not is_read_alike or (helper.raw_arguments or "").strip() != f'"{model.path}"':
            draft.require()
    else:
        written, model = _as_call(draft, helper, model)
        old, new = ("".join(x.split()) for x in (draft.text[slice(*helper.span)], written))
        if old == new or (old.lower() == new.lower() and not draft.must_avoid(HELPER_CASE)):
            return
        draft.require()
    for kind in model.lost:
        draft.lose(kind, helper.span)
    draft.replace((helper.span[0], content_end(draft.text, *helper.span)), written)


def _as_expression(model: Model) -> str:
    path = "model" if model.path is None else f'"{model.path}"'
    if model.path is not None and not model.fields:
        return f"model({path})"
    pairs = (f'"{name}": {value}' for name, value in ({"path": path} | model.fields).items())
    return f"model({{ {', '.join(pairs)} }})"


def _as_call(draft: Draft, helper: Helper, model: Model) -> tuple[str, Model]:
    target, name = draft.route.target.name, helper.name
    is_foreign = name == "model" and draft.route.source.name in READS_EXPRESSIONS
    if is_foreign or target not in HELPERS[name].editors or _is_expression(helper):
        is_sprite = paths.suffix_of(model.path or "") in SPRITE_SUFFIXES
        name = "iconsprite" if is_sprite else MODEL_STAND_INS[name]
    calls = [f"{name}()" if model.path is None else f'{name}("{model.path}")']
    for field, value in model.fields.items():
        if field in MODEL_FIELDS and target in HELPERS[MODEL_FIELDS[field]].editors:
            calls.append(f"{MODEL_FIELDS[field]}({value})")
        else:
            model = model.losing(_loss_of(field))
    return " ".join(calls), model


def _loss_of(field: str) -> losses.Kind:
    return losses.MODEL_PARTS.get(field, losses.MODEL_SETTING)


def _constant(helper: Helper) -> bool:
    return len(helper.arguments) == 1 and helper.arguments[0].text.isdecimal()


def _model_of(draft: Draft, helper: Helper) -> Model | None:
    """None if it shows nothing, or nothing that one path can say."""
    arguments = helper.arguments
    if helper.span_of("Dictionary"):
        images = [entry.value.text for entry in helper.entries if entry.name == "image"]
        return Model(_path(images[0]), {}, (losses.MODEL_SETTING,)) if images else None
    if not arguments:
        shows_nothing = helper.name == "model" and draft.route.source.name in READS_EXPRESSIONS
        return None if shows_nothing else Model(None, {})
    if not _is_expression(helper):
        return Model(_path(arguments[0].text), {}, (losses.MODEL_SETTING,) * (len(arguments) > 1))
    tree = helper.expression.tree if helper.expression else None
    return _evaluate(tree, draft.text) if tree else None


def _evaluate(tree: Expression, text: str) -> Model | None:
    if tree.kind == "Quoted":
        return Model(_path(tree.text[1:-1]), {}) if tree.text[1:-1].strip(":") else None
    if tree.kind in ("Variable", "KeyName"):
        return Model(None, {}) if tree.text.strip("\"'") == "model" else None
    if tree.kind == "Group":
        return _evaluate(tree.children[0], text)
    if tree.kind == "Map":
        return _from_fields(
            {x.children[0].text.strip("\"'"): x.children[1] for x in reversed(tree.children)}, text
        )
    if tree.kind == "Legacy":
        return _from_legacy(tree, text)
    if tree.kind == "Switch":
        # The default is the first branch without a condition. Failing that, any model will do.
        branches = sorted(tree.children, key=lambda branch: branch.text == "->")
        model = next(filter(None, (_evaluate(branch, text) for branch in branches)), None)
        return model.losing(losses.MODEL_SWITCH) if model and len(branches) > 1 else model
    model = _evaluate(tree.children[1], text) if tree.text == "->" else None
    return model and model.losing(losses.MODEL_SWITCH)


def _from_fields(fields: dict[str, Expression], text: str) -> Model | None:
    model = _evaluate(fields.pop("path"), text) if "path" in fields else None
    if model is None:
        return None
    constants = {name: x.text for name, x in reversed(fields.items()) if x.text.isdecimal()}
    model = model._replace(fields={k: v for k, v in constants.items() if int(v)})
    return model.losing(*(_loss_of(name) for name in fields if name not in constants))


def _from_legacy(tree: Expression, text: str) -> Model | None:
    """`"a.mdl" skin frame key = value, ...`: the entry without a condition is the default."""
    entries: list[list[Expression]] = [[]]
    for before, part in zip((None, *tree.children), tree.children, strict=False):
        if before and "," in text[before.span[1] : part.span[0]]:
            entries.append([])
        entries[-1].append(part)
    plain = [x for x in entries if all(part.kind != "Variable" for part in x)]
    path, *rest = (plain or entries)[0]
    numbers = (part for part in rest if part.kind == "Numeral")
    model = _from_fields({"path": path} | dict(zip(MODEL_FIELDS, numbers, strict=False)), text)
    is_whole = len(entries) == 1 and all(part.kind == "Numeral" for part in rest)
    return model.losing(losses.MODEL_SWITCH) if model and not is_whole else model


def _path(written: str) -> str:
    # A leading colon once named a package. Every editor takes `/`.
    return re.sub(r"\\+", "/", re.sub(r'["\r\n]', "", written)).lstrip(":")
