import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import BARE_DECIMAL, QUOTED_INTEGER
from fgd_lsp.language.types import CLASS_NAME, KEY_TYPES, NUMBER, TEXT, VECTOR, fits
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.values import text_of
from fgd_lsp.syntax.wording import quoted

_FORMS = {
    name: info.form for name, info in KEY_TYPES.items() if info.form not in (TEXT, CLASS_NAME)
}
del _FORMS["flags"]


@rule("default-type-mismatch", WARNING, DECLARATION)
def default_type_mismatch(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A default does not have the form of its type.

    No editor checks this, and the game misreads the value.

    ```fgd
    @PointClass = lamp [ tint(color255) : "Tint" : "255 128" ]
    ```
    """
    for member in node.members:
        source = member.raw_default
        if not source or member.type not in _FORMS or member.kind != KEY or source in "01":
            continue
        form, value = _FORMS[member.type], text_of(source)
        # Where an integer's default is refused, `default-quoting` has said so.
        if member.type == "integer" and audience.minds(
            QUOTED_INTEGER if source[0] == '"' else BARE_DECIMAL
        ):
            continue
        if value.strip() not in ("", "0") and not fits(form, value):
            message = f"the default of `{member.type}` should be {form}, not {quoted(value)}"
            # Games read vectors of two or four numbers, and numbers as C writes them. Worldcraft
            # has no `float`, so older files give decimals to `integer`.
            is_number = form == NUMBER or member.type == "integer"
            is_readable = form == VECTOR or (is_number and " " not in value)
            is_near = is_readable and re.fullmatch(r"[-\d.,]+f?(?: +[-\d.,]+)*", value)
            yield Finding(
                member.record.span("Default"), message, severity=HINT if is_near else WARNING
            )
