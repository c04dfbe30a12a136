from collections.abc import Iterator

from fgd_lsp.language.constructs import HELPER_CASE
from fgd_lsp.language.editors import titles_of
from fgd_lsp.language.helpers import HELPERS, helper_support
from fgd_lsp.language.spelling import nearest
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import WARNING, Finding, did_you_mean, rename_to, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration, Helper
from fgd_lsp.syntax.wording import quoted

_SPELLINGS = [info.name for info in HELPERS.values()]


@rule("unsupported-helper", BY_EDITOR, DECLARATION)
def unsupported_helper(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The editor does not know this helper, or no editor does.

    Each Source game may add helpers, so an unknown one is reported for Hammer only if its name is
    close to a known one.

    ```fgd jack
    @PointClass sphere(reach) = bell [ reach(integer) : "Reach" : 64 ]
    ```
    """
    for helper in node.helpers:
        info = HELPERS.get(helper.name)
        if info is None:
            yield from _unknown(audience, helper)
            continue
        if helper.name != "base" and audience.verdict(effects := helper_support(helper.name)):
            message = f"`{info.name}` is a helper of {titles_of(info.editors)}; remove it"
            fix = replace(f"Remove `{info.name}`", removal(node.text, helper.span), "")
            yield Finding(helper.name_span, message, effects, fix)
        elif helper.record["Name"] != helper.name and "srctools" in info.editors:
            fix = rename_to(helper.name, helper.name_span, True)
            yield Finding(
                helper.name_span, f"write `{helper.name}` in lower case", HELPER_CASE.support, fix
            )


def _unknown(audience: Audience, helper: Helper) -> Iterator[Finding]:
    guess = nearest(helper.name, _SPELLINGS, strict=True)
    message = f"unknown helper {quoted(helper.record['Name'] or '')}{did_you_mean(guess)}"
    fixes = rename_to(guess, helper.name_span)
    if audience.verdict(helper_support("")):
        yield Finding(helper.name_span, message, helper_support(""), fixes)
    elif guess:
        yield Finding(helper.name_span, message, None, fixes, severity=WARNING)
