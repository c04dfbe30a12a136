import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    BARE_HELPER,
    BARE_STRICT_HELPER,
    BRACES_IN_HELPER,
    EMPTY_BASE_LIST,
    EQUALS_IN_HELPER,
    HALFGRIDSNAP_CALL,
    HELPER_BLOCK,
    HOSTILE_ARGUMENT,
    LOOSE_BASE_LIST,
    NESTED_PARENTHESES,
)
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.fgd._repeats import replacements
from fgd_lsp.rules.findings import WARNING, Finding, Fix, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS, Declaration, Edit, Helper
from fgd_lsp.syntax.wording import quoted

_STRICT = ("base", "size", "color")
_QUOTED_OR_COMMENT = re.compile(r'"[^"]*"|//[^\r\n]*')
_HOSTILE = re.compile(r"[#';<>|%?~^`]|[^\x00-\x7f\xa0]")


@rule("helper-syntax", BY_EDITOR, DECLARATION)
def helper_syntax(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A helper is written in a way that the editor cannot read.

    Hammer wants parentheses after every helper but `halfgridsnap`, and hangs on the characters of a
    TrenchBroom model expression. The bases in `base()` need one comma between each two.

    Of two sizes or colours an editor keeps the last. TrenchBroom does the same with `base()`,
    decals, and the helpers that give a model. Only the one that is kept is checked further.

    ```fgd hammer
    @PointClass studio({{ spawnflags & 1 -> "big.mdl", "small.mdl" }}) = crate []
    ```
    """
    for helper in node.helpers:
        if helper.raw_arguments is None:
            if helper.name != "halfgridsnap":
                yield _without_parentheses(helper)
        elif helper.name == "halfgridsnap":
            span = helper.name_span[1], helper.span[1]
            fix = replace("Remove the parentheses", span, "", True)
            yield Finding(
                span, "`halfgridsnap` takes no parentheses", HALFGRIDSNAP_CALL.support, fix
            )
        elif helper.name == "base":
            yield from _base_list(helper)
        elif helper.name not in _STRICT and helper.raw_arguments:
            yield from _characters(helper)
    if len(node.helpers) > 1:
        yield from _repeats(audience, node)


def _without_parentheses(helper: Helper) -> Finding:
    span, name = helper.name_span, quoted(helper.name)
    if helper.span_of("Dictionary"):
        return Finding(
            span, f"{name} with `{{ }}` is for Source 2; remove it", HELPER_BLOCK.support
        )
    is_strict = helper.name in _STRICT or helper.name in EXPRESSION_HELPERS
    fix = replace("Insert `()`", (span[1], span[1]), "()", helper.name in HELPERS and not is_strict)
    construct = BARE_STRICT_HELPER if is_strict else BARE_HELPER
    return Finding(span, f"expected `(` after {name}", construct.support, fix)


def _base_list(helper: Helper) -> Iterator[Finding]:
    arguments, source = helper.arguments, helper.raw_arguments or ""
    commas = (_QUOTED_OR_COMMENT.sub("", source) if "/" in source else source).count(",")
    if not arguments and not commas:
        fix = replace("Remove it", removal(helper.record.string, helper.span), "", True)
        yield Finding(
            helper.span, "`base()` names no class; remove it", EMPTY_BASE_LIST.support, fix
        )
        return
    odd = next((x for index, x in enumerate(arguments) if x.commas != index), None)
    if odd or commas != len(arguments) - 1:
        is_plain = re.fullmatch(r"[\w\s,]*", source) is not None
        tidy = ", ".join(argument.text for argument in arguments)
        span = helper.arguments_span or helper.span
        fix = replace(f"Change to `base({tidy})`", span, tidy, is_plain)
        place = odd.span if odd else (span[1] - 1, span[1])
        yield Finding(
            place, "put exactly one `,` between each two bases", LOOSE_BASE_LIST.support, fix
        )


def _characters(helper: Helper) -> Iterator[Finding]:
    code = _QUOTED_OR_COMMENT.sub(lambda match: " " * len(match[0]), helper.raw_arguments or "")
    if not re.search(r"[^\w\s,.-]", code, re.ASCII):
        return
    start = (helper.arguments_span or helper.span)[0]
    remedy = "; simplify the helper, or keep it in a file for the editor that reads it"
    hostile = _HOSTILE.search(code)
    checks = (
        (hostile, HOSTILE_ARGUMENT),
        (not hostile and re.search("=", code), EQUALS_IN_HELPER),
        (not hostile and re.search(r"\(", code), NESTED_PARENTHESES),
        (re.search(r"[{}=:\[\]';]", code), BRACES_IN_HELPER),
    )
    for match, construct in checks:
        if match:
            span = start + match.start(), start + match.end()
            yield Finding(span, f"{quoted(match[0])} inside a helper{remedy}", construct.support)


def _repeats(audience: Audience, node: Declaration) -> Iterator[Finding]:
    told = []
    for earlier, later, slot, construct in replacements(node):
        if not audience.minds(construct):
            continue
        told.append(later)
        removed = Edit(removal(node.text, earlier.span), "")
        fixes = [Fix(f"Remove the earlier `{earlier.name}`", (removed,))]
        message = f"`{earlier.name}` already gives this class its {slot}; remove one of the two"
        if later.name == "base":
            message = "a second `base()`; name all bases in one"
            if earlier.arguments and later.arguments:
                names = "".join(f"{base.text}, " for base in earlier.arguments)
                start = later.record.start("Arguments")
                fixes.insert(0, Fix("Join the lists", (removed, Edit((start, start), names))))
        yield Finding(later.name_span, message, construct.support, tuple(fixes))
    if len({helper.name for helper in node.helpers}) == len(node.helpers):
        return
    # Hammer draws each sphere and line, so only a copy word for word is a mistake.
    first: dict[str, Helper] = {}
    for helper in node.helpers:
        source = " ".join(node.text[slice(*helper.span)].split())
        if first.setdefault(source, helper) is not helper and helper not in told:
            fix = replace("Remove this one", removal(node.text, helper.span), "")
            message = f"this class already has {quoted(source)}"
            yield Finding(helper.name_span, message, None, fix, severity=WARNING)
