"""The control in which the mapper would set a key, holding the key's default."""

from fgd_lsp.ide.entity_view.markup import element, escape, shortened
from fgd_lsp.ide.entity_view.pictures import hex_color, numbers_in, swatch
from fgd_lsp.language.types import BOOLEAN, COLOR, type_info
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.syntax.values import as_number


def control_for(key: Resolved, label: str) -> str:
    info = type_info(key.node.type)
    default = key.default or ""
    if key.items and key.node.type == "tag_list":
        tags = ((item.node.label, item.is_on) for item in key.items)
        return "".join(f"<div>{check_box(x, is_on)} {escape(x)}</div>" for x, is_on in tags)
    if key.items:
        return _drop_down(key, label) + _explained_choices(key)
    if info and info.form == BOOLEAN:
        is_on = default.strip().lower() in ("1", "yes", "true")
        return check_box(label, is_on)
    numbers = numbers_in(default.split()) if info and info.form == COLOR else []
    scale = 255 if key.node.type == "color1" else 1
    picture = swatch(hex_color(numbers, scale)) if len(numbers) in (3, 4) else ""
    return f'<div class="field">{picture}{escape(default)}</div>'


def check_box(label: str, is_on: bool, bit: int | None = None) -> str:
    value = "" if bit is None else f' value="{bit}"'
    return f'<input type="checkbox" aria-label="{escape(label)}"{value}{" checked" * is_on}>'


def _drop_down(key: Resolved, label: str) -> str:
    default = key.default or ""
    choices = [item.node for item in key.items]
    chosen = next((choice for choice in choices if _is_same(choice.value, default)), None)
    # The editors show a default that is none of the choices as it is written.
    options = [] if chosen else [f"<option selected>{escape(default)}</option>"]
    for choice in choices:
        caption = shortened(choice.label, 200)
        if choice.value and choice.value != caption:
            caption = f"{caption} ({shortened(choice.value, 200)})".lstrip()
        options.append(f"<option{' selected' * (choice is chosen)}>{escape(caption)}</option>")
    return f'<select aria-label="{escape(label)}">{"".join(options)}</select>'


def _is_same(value: str, default: str) -> bool:
    number = as_number(value)
    return value == default or (number is not None and number == as_number(default))


def _explained_choices(key: Resolved) -> str:
    """J.A.C.K. has help for each choice, which a drop-down has no room for."""
    entries = "".join(
        f"<dt>{escape(item.node.label)}</dt>{element('dd', 'help', help_)}"
        for item in key.items
        if (help_ := item.node.help(is_flag=False).strip())
    )
    return entries and f"<details><summary>About the choices</summary><dl>{entries}</dl></details>"
