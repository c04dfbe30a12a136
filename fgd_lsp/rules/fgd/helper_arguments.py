import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    ARGUMENT_COUNT,
    COLOR_WITH_COMMAS,
    DECIMAL_IN_HELPER,
    MALFORMED_NUMBERS,
    WORD_AS_NUMBER,
)
from fgd_lsp.language.editors import join_words
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import WARNING, Finding, Fix, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS, Declaration, Helper
from fgd_lsp.syntax.values import as_integer, as_number

_SHAPES = {"size": ([0, 0, 0], [0, 0, 0, 1, 1, 1]), "color": ([0, 0, 0],)}
_EXAMPLES = {"size": "`size(-8 -8 -8, 8 8 8)` or `size(16 16 16)`", "color": "`color(255 128 0)`"}
_INTEGERS = r"\s*-?\d+\s+-?\d+\s+-?\d+\s*"
_SOUND = {"size": re.compile(f"{_INTEGERS}(?:,{_INTEGERS})?"), "color": re.compile(_INTEGERS)}


@rule("helper-arguments", BY_EDITOR, DECLARATION)
def helper_arguments(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A helper has the wrong number or kind of arguments.

    Editors read `size()` and `color()` strictly. Hammer loads any other helper, and then does not
    draw it.

    ```fgd trenchbroom
    @PointClass size(-8 -8 -8 8 8 8) = crate []
    ```
    """
    for helper in node.helpers:
        if helper.raw_arguments is None:
            continue
        if helper.name in _SHAPES:
            if not _SOUND[helper.name].fullmatch(helper.raw_arguments):
                yield from _numbers(helper)
            continue
        info = HELPERS.get(helper.name)
        if info is None or info.counts is None or len(helper.arguments) in info.counts:
            continue
        counts = join_words([str(count) for count in info.counts], "or")
        message = (
            f"`{info.name}` takes {counts} arguments, not {len(helper.arguments)}: `{info.usage}`"
        )
        # Other editors extend these: with expressions, second paths, and extra words.
        is_extended = helper.name in (*EXPRESSION_HELPERS, "light") or audience.has("source2")
        if audience.has("srctools") and "srctools" in info.editors:
            yield Finding(helper.span, message, ARGUMENT_COUNT.support)
        elif not is_extended:
            yield Finding(helper.span, message, severity=WARNING)


def _numbers(helper: Helper) -> Iterator[Finding]:
    arguments, name = helper.arguments, helper.name
    span = helper.arguments_span or helper.span
    words = [argument.text for argument in arguments]
    word = next((x for x in arguments if x.quoted or as_number(x.text) is None), None)
    is_shaped = [argument.commas for argument in arguments] in _SHAPES[name]
    if not is_shaped or (helper.raw_arguments or "").rstrip().endswith(","):
        fixes: tuple[Fix, ...] = ()
        if len(words) in map(len, _SHAPES[name]) and not word:
            tidy = ", ".join(" ".join(words[x : x + 3]) for x in range(0, len(words), 3))
            fixes = replace(
                f"Change to `{name}({tidy})`", span, tidy, "//" not in (helper.raw_arguments or "")
            )
        construct = COLOR_WITH_COMMAS if fixes and name == "color" else MALFORMED_NUMBERS
        yield Finding(helper.span, f"write it like {_EXAMPLES[name]}", construct.support, fixes)
    elif word:
        message = f"expected a number, as in {_EXAMPLES[name]}"
        yield Finding(word.span, message, WORD_AS_NUMBER.support)
    elif decimal := next((x for x in arguments if as_integer(x.text) is None), None):
        yield Finding(decimal.span, f"use whole numbers in `{name}()`", DECIMAL_IN_HELPER.support)
