from collections.abc import Iterator
from functools import cache

from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES, type_info, type_support
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, Fix, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.wording import quoted

_SAME_MEANING = {("int", "integer"), ("boolean", "bool"), ("target_destination", "ehandle")}
_STATES = {"yes": "1", "true": "1", "no": "0", "false": "0"}


@rule("unsupported-type", BY_EDITOR, DECLARATION)
def unsupported_type(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The editor does not know this type, although another editor does.

    The fix gives the nearest type that it has. A `boolean` becomes `choices` of 0 and 1.

    ```fgd hammer
    @PointClass = crate [ sealed(boolean) : "Sealed" : 1 ]
    ```
    """
    refused = _refused_types(audience)
    for member in node.members:
        is_key = member.kind == KEY
        has_colon = ":" in member.type
        if not has_colon and (member.type, is_key) not in refused:
            continue
        info = type_info(member.type, is_key)
        if info is None:
            continue
        effects = type_support(":" if has_colon else member.type, is_key)
        if member.type == "void" and is_key:
            start = member.record.start()
            fixes = tuple(
                Fix(f"Insert `{x}`", (Edit((start, start), f"{x} "),)) for x in (INPUT, OUTPUT)
            )
            message = "`void` is a type of inputs and outputs; write `input` or `output` first"
            yield Finding(member.type_span, message, effects, fixes)
            continue
        stand_in = info.stand_in if is_key or info.stand_in in SIGNAL_TYPES else "string"
        if (stand_in, is_key) in refused:
            stand_in = "string"
        where_ = "" if is_key else " on an input or output"
        message = f"the type {quoted(member.type)} is not available{where_}; use `{stand_in}`"
        is_safe = (member.type, stand_in) in _SAME_MEANING
        fixes = rename_to(stand_in, member.type_span, is_safe)
        yield Finding(
            member.type_span,
            message,
            effects,
            _as_choices(member) if stand_in == "choices" else fixes,
        )


@cache
def _refused_types(audience: Audience) -> frozenset[tuple[str, bool]]:
    return frozenset(
        (name, is_key)
        for is_key in (True, False)
        for name in (KEY_TYPES if is_key else KEY_TYPES | SIGNAL_TYPES)
        if audience.verdict(type_support(name, is_key))
    )


def _as_choices(member: Member) -> tuple[Fix, ...]:
    if member.span_of("Equals"):
        return rename_to("choices", member.type_span)
    text = member.record.string
    start, end = member.span
    indent = text[line_start(text, start) : start]
    indent = "\t" if indent.strip() else indent
    rows = ("[", '\t0 : "No"', '\t1 : "Yes"', "]")
    label = "" if member.span_of("LabelColon") else f' : "{member.name}"'
    list_ = label + " =" + "".join(f"\n{indent}{row}" for row in rows)
    edits = [Edit(member.type_span, "choices"), Edit((end, end), list_)]
    default = (member.default or "").lower()
    if default in _STATES:
        edits.append(Edit(member.record.span("Default"), _STATES[default]))
    return (Fix("Change to `choices` of No and Yes", tuple(edits), default in ("", "0", "1")),)
