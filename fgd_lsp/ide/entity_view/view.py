"""The whole view of a class: heading, keys, flags, inputs and outputs."""

from fgd_lsp.ide.entity_view.controls import check_box, control_for
from fgd_lsp.ide.entity_view.heading import render_heading
from fgd_lsp.ide.entity_view.markup import Links, asset, class_link, element, escape
from fgd_lsp.model.inheritance import Resolved, ResolvedItem, shown_keys
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT

_UNGROUPED = "Properties"


def view_style() -> str:
    return asset("entity_view", "view.css")


def rows_of(scope: Scope, symbol: ClassSymbol) -> list[Resolved]:
    """Keys in the editor's order. Among inputs and outputs, the class's own come first."""
    members = scope.members(symbol)
    signals = [*members.inputs.values(), *members.outputs.values()]
    signals.sort(key=lambda signal: signal.owner is not symbol)
    return shown_keys(symbol, scope.inheritance) + signals


class EntityView:
    """Renders classes of one scope. Use it only until the next edit: it remembers its rows."""

    def __init__(self, scope: Scope, links: Links) -> None:
        self._scope = scope
        self._links = links
        self._inherited_rows: dict[Resolved, str] = {}

    def render(self, symbol: ClassSymbol, rows: list[Resolved], notice: str = "") -> str:
        original = symbol.original
        groups: dict[str, list[str]] = {_UNGROUPED: []}
        signals: dict[str, list[str]] = {INPUT: [], OUTPUT: []}
        flags = []
        for member in rows:
            if member.node.kind != KEY:
                signals[member.node.kind].append(self._row(member, original))
            elif member.node.type == "flags":
                flags.append(self._flags(member, original))
            else:
                groups.setdefault(_group_of(member), []).append(self._row(member, original))
        notices = (element("p", "notice", text) for text in (notice, *self._notices(symbol, rows)))
        sections = "".join(
            (
                *(_section(title, keys) for title, keys in groups.items()),
                *flags,
                _section("Inputs", signals[INPUT]),
                _section("Outputs", signals[OUTPUT]),
            )
        )
        return (
            f'<article class="fgd-entity">\n'
            f"{render_heading(symbol, self._scope.editors[0], self._links)}{''.join(notices)}\n"
            f"{sections or element('p', 'quiet', 'This class has no properties.')}</article>"
        )

    def _notices(self, symbol: ClassSymbol, rows: list[Resolved]) -> list[str]:
        notices = []
        if not symbol.is_complete:
            notices.append(
                "Some rows may be missing: this class or one of its bases has a syntax error, "
                "or names a class that was not found."
            )
        editor = self._scope.editors[0]
        limit = editor.inheritance.max_keys
        if (
            limit
            and len(rows) >= limit
            and (count := len(self._scope.members(symbol).keys)) > limit
        ):
            notices.append(f"{editor.title} keeps only the first {limit} of its {count} keys.")
        return notices

    def _row(self, member: Resolved, shown: ClassSymbol) -> str:
        if member.owner.original is shown:
            return self._new_row(member, shown)
        # Nearly all rows of a game are inherited, and the same in every class that has them.
        if member not in self._inherited_rows:
            self._inherited_rows[member] = self._new_row(member, shown)
        return self._inherited_rows[member]

    def _new_row(self, member: Resolved, shown: ClassSymbol) -> str:
        node = member.node
        remarks = [node.type] if node.kind == KEY or node.type != "void" else []
        remarks += ["read-only"] if "readonly" in node.modifiers else []
        details = element("span", "quiet", ", ".join(remarks))
        if node.kind == KEY:
            label = member.label(self._scope.inheritance).strip() or node.name
            name = (
                f"<b>{escape(label)}</b><small><code>{escape(node.name)}</code> {details}</small>"
            )
            control = control_for(member, label)
        else:
            name, control = f"<b>{escape(node.name)}</b> <small>{details}</small>", ""
        return (
            f'<li{self._links.to_place(member.place)}><div class="name">{name}</div>'
            f'<div class="value">{control}{element("p", "help", member.help)}</div>'
            f"{self._origin(member.owner, shown, member.overrides)}</li>\n"
        )

    def _flags(self, key: Resolved, shown: ClassSymbol) -> str:
        items = sorted(key.items, key=lambda item: item.node.bit or 0)
        name = key.node.name
        title = "Flags" if name.lower() == "spawnflags" else key.label(self._scope.inheritance)
        total = (
            f'<p class="sum"{self._links.to_place(key.place)}><code>{escape(name)}</code> is '
            f"{key.default} by default<output></output></p>{element('p', 'help', key.help)}"
        )
        rows = [self._flag(item, shown) for item in items]
        return _section(title.strip() or name, rows, total, "flags")

    def _flag(self, item: ResolvedItem, shown: ClassSymbol) -> str:
        node = item.node
        bit = node.value if node.bit is None else str(node.bit)
        # srctools writes the bit into the caption, and it has its own column here.
        label = node.label.removeprefix(f"[{bit}]").strip()
        return (
            f"<li{self._links.to_place(item.place)}>{check_box(label, item.is_on, node.bit or 0)}"
            f'<div class="value">{escape(label)} <small class="quiet">{escape(bit)}</small>'
            f"{element('p', 'help', node.help(is_flag=True))}</div>"
            f"{self._origin(item.owner, shown)}</li>\n"
        )

    def _origin(
        self, owner: ClassSymbol, shown: ClassSymbol, hidden: Resolved | None = None
    ) -> str:
        if owner.original is not shown:
            return f'<div class="origin">from {class_link(self._links, owner)}</div>'
        if hidden is not None and hidden.owner.original is not shown:
            return f'<div class="origin">overrides {class_link(self._links, hidden.owner)}</div>'
        return ""


def _group_of(key: Resolved) -> str:
    """Source 2 sorts keys under headings."""
    names = (entry.value.text.strip() for entry in key.node.attributes if entry.name == "group")
    return next(names, "") or _UNGROUPED


def _section(title: str, rows: list[str], closing: str = "", style: str = "rows") -> str:
    if not rows:
        return ""
    return (
        f'<section><h2>{escape(title)} <span class="quiet">{len(rows)}</span></h2>\n'
        f'<ul class="{style}">{"".join(rows)}</ul>{closing}</section>\n'
    )
