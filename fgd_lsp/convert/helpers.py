"""The helpers of a class, for the target. Those that show a model are in `models`."""

import math
import re

from fgd_lsp.convert import losses
from fgd_lsp.convert.characters import can_encode
from fgd_lsp.convert.draft import Draft
from fgd_lsp.convert.lists import drop_tags
from fgd_lsp.convert.models import rewrite_models
from fgd_lsp.convert.names import as_written
from fgd_lsp.convert.selection import Selection
from fgd_lsp.language import constructs
from fgd_lsp.language.conversion import HIDDEN_INPUT, READS_EXPRESSIONS, READS_UNIT_COLORS
from fgd_lsp.language.editors import HAMMERS
from fgd_lsp.language.effects import FAILURE
from fgd_lsp.language.helpers import HELPERS, helper_support
from fgd_lsp.syntax.members import INPUT
from fgd_lsp.syntax.nodes import BASE_HELPERS, ClassDeclaration, Helper
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import content_end

# Valve's reader hangs or fails on anything else, such as `->`, `=` or the word `2d`.
_PLAIN_ARGUMENTS = re.compile(
    r'(?>[\s,.!+/]|"[^"\\\r\n]{0,127}"|[A-Za-z_][A-Za-z0-9_]*|-?[0-9]+(?![\w-]))*'
)
_THREE = r"\s*[-.0-9]+\s+[-.0-9]+\s+[-.0-9]+\s*"
_SOUND_NUMBERS = re.compile(f"{_THREE}(?:,{_THREE})?")
_LARGEST = 1e9


def rewrite_helpers(draft: Draft, node: ClassDeclaration, selection: Selection) -> None:
    helpers = []
    for helper in node.helpers:
        if helper.name in BASE_HELPERS:
            continue
        if helper.record["Tags"] and not selection.has_helper(helper):
            draft.require()
            draft.remove(helper.span)
        elif helper.record["Tags"] and selection.keeps_tags:
            _rewrite_other(draft, helper, selection)  # A variant stays as it is, or goes.
        else:
            helpers.append(helper)
    for helper in rewrite_models(draft, helpers):
        _rewrite(draft, helper, selection)


def set_bases(draft: Draft, node: ClassDeclaration, names: list[str]) -> None:
    """Leaves one `base()` with these names, or none."""
    calls = [helper for helper in node.helpers if helper.name in BASE_HELPERS]
    if not calls:
        return
    first, written = calls[0], ", ".join(map(as_written, names))
    is_alias = first.name != "base" and draft.route.knows(HELPERS[first.name].editors)
    name = first.name if is_alias else "base"
    arguments = re.sub(r"//[^\r\n]*|\s", "", first.raw_arguments or "")
    is_same = names and first.name == name and arguments == written.replace(" ", "")
    if is_same and len(calls) == 1 and not first.record["Tags"]:
        _in_lower_case(draft, first)
        return
    if names != [base.text for base in node.bases] or first.name != name or first.record["Tags"]:
        draft.require()
    if len(calls) > 1:
        draft.must_avoid(constructs.SECOND_BASE_LIST)
    elif names:
        draft.must_avoid(constructs.LOOSE_BASE_LIST)
    else:
        draft.must_avoid(constructs.EMPTY_BASE_LIST)
    for helper in calls:
        if helper is first and names:
            draft.replace(helper.span, f"{name}({written})")
        else:
            draft.remove(helper.span)


def hides_inputs_by_long_word(helper: Helper) -> bool:
    return helper.name == "noinherit" and any(x.text.lower() == INPUT for x in helper.arguments[:1])


def _in_lower_case(draft: Draft, helper: Helper) -> None:
    written = helper.record["Name"] or ""
    spelling = constructs.QUOTED_NAME if written.startswith('"') else constructs.HELPER_CASE
    if written != helper.name and draft.must_avoid(spelling):
        draft.replace(helper.name_span, helper.name)


def _rewrite(draft: Draft, helper: Helper, selection: Selection) -> None:
    if helper.name in ("size", "color"):
        _rewrite_numbers(draft, helper)
    elif helper.name == "decal" and helper.arguments:
        _rewrite_decal(draft, helper)
    elif helper.name == "appliesto" and not selection.keeps_tags:
        draft.require()
        if not selection.tags:
            draft.lose(losses.TAGS, helper.span)
        draft.remove(helper.span)
    elif helper.name == "noinherit" and not draft.route.knows(HELPERS[helper.name].editors):
        draft.require()
        draft.remove(helper.span)  # The class gets bases that lack those members.
    else:
        _rewrite_other(draft, helper, selection)


def _rewrite_other(draft: Draft, helper: Helper, selection: Selection) -> None:
    if not _is_kept(draft, helper):
        draft.lose(losses.HELPER, helper.span)
        draft.remove(helper.span)
    else:
        drop_tags(draft, helper, selection)
        _rewrite_parentheses(draft, helper)
        if hides_inputs_by_long_word(helper):
            draft.require()
            draft.replace(helper.arguments[0].span, HIDDEN_INPUT)
        if helper.name in HELPERS and HELPERS[helper.name].name == helper.name:
            _in_lower_case(draft, helper)


def _is_kept(draft: Draft, helper: Helper) -> bool:
    route, info = draft.route, HELPERS.get(helper.name)
    if not _can_be_read(draft, helper):
        draft.require()
        return False
    editors = info.editors if info else frozenset()
    effect = helper_support(helper.name if info else "")[route.target.name]
    # Among Valve's editors, which helpers are drawn depends on the game.
    may_be_drawn = route.target.name in HAMMERS and not editors.isdisjoint(HAMMERS)
    is_harmless = info is None and not effect.level
    is_kept = effect.level != FAILURE and (route.knows(editors) or may_be_drawn or is_harmless)
    if not is_kept and (effect.level == FAILURE or not effect.is_certain):
        draft.require()
    return is_kept


def _can_be_read(draft: Draft, helper: Helper) -> bool:
    route, info = draft.route, HELPERS.get(helper.name)
    if helper.span_of("Dictionary"):
        return not route.refuses(constructs.HELPER_BLOCK.support)
    is_miscounted = info and info.counts and len(helper.arguments) not in info.counts
    if is_miscounted and route.refuses(constructs.ARGUMENT_COUNT.support):
        return False
    source = helper.raw_arguments or ""
    if not (helper.name.isascii() and (helper.record["Name"] or "").isidentifier()):
        return False
    if re.search(r"[(){}=:;'\[\]]", re.sub(r'"[^"]*"', "", source)):
        return False
    is_its_own = info and route.target.name in info.editors - HAMMERS
    return can_encode(route, source) and bool(is_its_own or _PLAIN_ARGUMENTS.fullmatch(source))


def _rewrite_parentheses(draft: Draft, helper: Helper) -> None:
    if helper.name == "halfgridsnap":
        if helper.raw_arguments is not None and draft.should_avoid(constructs.HALFGRIDSNAP_CALL):
            draft.replace((helper.name_span[1], helper.span[1]), "")
    elif helper.span_of("LooseArguments"):
        draft.require()
        draft.insert(content_end(draft.text, *helper.span), ")")
    elif helper.raw_arguments is None and not helper.span_of("Dictionary"):
        is_strict = helper.name == "decal"
        draft.must_avoid(constructs.BARE_STRICT_HELPER if is_strict else constructs.BARE_HELPER)
        draft.insert(helper.span[1], "()")  # srctools would give it the next one's arguments.


def _rewrite_decal(draft: Draft, helper: Helper) -> None:
    expression = helper.expression
    is_sound = expression and not expression.error and not expression.is_legacy
    if helper.record["Tags"] or not (is_sound and draft.route.target.name in READS_EXPRESSIONS):
        draft.require()
        if re.sub(r"[\s\"']", "", helper.raw_arguments or "") != "{texture:texture}":
            draft.lose(losses.DECAL_TEXTURE, helper.span)
        draft.replace(helper.span, "decal()")


def _rewrite_numbers(draft: Draft, helper: Helper) -> None:
    read = [as_number(argument.text) for argument in helper.arguments]
    numbers = [x for x in read if x is not None and abs(x) < _LARGEST]
    if helper.name == "color" and len(numbers) == len(read) == 4:
        draft.lose(losses.COLOR_PART, helper.span)
        numbers, read = numbers[:3], read[:3]
    if len(numbers) < len(read) or len(numbers) not in (HELPERS[helper.name].counts or ()):
        draft.require()
        draft.lose(losses.HELPER, helper.span)
        draft.remove(helper.span)
        return
    fitted = (_color if helper.name == "color" else _size)(draft, helper, numbers)
    source = helper.raw_arguments or ""
    is_sound = _SOUND_NUMBERS.fullmatch(source) and len(helper.arguments) == len(fitted)
    has_decimals = "." in source and draft.route.refuses(constructs.DECIMAL_IN_HELPER.support)
    if fitted == numbers and is_sound and not has_decimals and not helper.record["Tags"]:
        _in_lower_case(draft, helper)
        return
    draft.require()
    words = [f"{number:.10g}" for number in fitted]
    corners = (" ".join(words[start : start + 3]) for start in range(0, len(words), 3))
    draft.replace(helper.span, f"{helper.name}({', '.join(corners)})")


def _size(draft: Draft, helper: Helper, numbers: list[float]) -> list[float]:
    if all(x.is_integer() for x in numbers) or not draft.must_avoid(constructs.DECIMAL_IN_HELPER):
        return numbers
    draft.lose(losses.SIZE_DECIMALS, helper.span)
    return [math.copysign(math.ceil(abs(x)), x) for x in numbers]


def _color(draft: Draft, helper: Helper, numbers: list[float]) -> list[float]:
    route = draft.route
    fitted = numbers
    if not all(0 <= x <= 255 for x in numbers) and draft.must_avoid(constructs.COLOR_OUT_OF_RANGE):
        draft.lose(losses.COLOR_PART, helper.span)
        fitted = [min(max(x, 0), 255) for x in numbers]
    is_small = max(fitted) <= 1
    is_unit = is_small and (
        route.source.name in READS_UNIT_COLORS or "." in (helper.raw_arguments or "")
    )
    if route.target.name in READS_UNIT_COLORS:
        return [round(x / 255, 4) for x in fitted] if is_small and not is_unit else fitted
    return [round(x * (255 if is_unit else 1)) for x in fitted]
