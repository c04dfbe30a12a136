"""The values of `fgd-lsp.toml` and of a client's settings, and the mistakes in them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fgd_lsp.files import paths
from fgd_lsp.language.editor_names import editor_named
from fgd_lsp.language.editors import EDITORS, join_words
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.exports import Export
from fgd_lsp.syntax.decoding import is_code_page
from fgd_lsp.syntax.wording import quoted

SEVERITIES = ("error", "warning", "info", "hint", "off")
SEVERITY_SPELLINGS = {severity: severity for severity in SEVERITIES} | {
    "warn": "warning",
    "information": "info",
    "note": "info",  # The text report's word.
    "ignore": "off",
    "none": "off",
}
_KEYS = (
    "editors",
    "include-paths",
    "asset-paths",
    "exclude",
    "encoding",
    "rules",
    "games",
    "exports",
    "game",
    "discover",
)
_GAME_KEYS = ("name", "fgds", "folder", "maps", "code", "editors")
_EXPORT_NEEDS = ("source", "editor", "output")
_EXPORT_KEYS = (*_EXPORT_NEEDS, "from", "tags", "flatten")


class Game(NamedTuple):
    name: str
    fgds: tuple[str, ...]  # In load order.
    folder: str | None  # Instead of `fgds`: every FGD below it, as one namespace.
    maps: tuple[str, ...]  # Globs for `paths.matches`.
    editors: tuple[str, ...]
    code: tuple[str, ...] = ()  # The folders of its source code.


class Settings(NamedTuple):
    """All paths are absolute. An empty value means that this source is silent on it."""

    editors: tuple[str, ...] = ()
    include_paths: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    encoding: str = ""
    rules: tuple[tuple[str, str], ...] = ()
    games: tuple[Game, ...] = ()
    # `--select`: rules that run even if they are off, each with a severity if it has none itself.
    selected: tuple[tuple[str, str | None], ...] = ()
    game: str = ""  # The installed game, by its name or its Steam app id.
    discover: bool | None = None
    asset_paths: tuple[str, ...] = ()
    exports: tuple[Export, ...] = ()

    def over(self, weaker: "Settings") -> "Settings":
        rules = dict(weaker.rules) | dict(self.rules)
        for name, severity in self.selected:
            if rules.get(name) == "off":
                del rules[name]
            if severity:
                rules.setdefault(name, severity)
        return Settings(
            self.editors or weaker.editors,
            self.include_paths or weaker.include_paths,
            self.exclude or weaker.exclude,
            self.encoding or weaker.encoding,
            tuple(rules.items()),
            self.games or weaker.games,
            game=self.game or weaker.game,
            discover=weaker.discover if self.discover is None else self.discover,
            asset_paths=self.asset_paths or weaker.asset_paths,
            exports=self.exports or weaker.exports,
        )

    def excludes(self, path: str) -> bool:
        return any(paths.matches(path, glob) for glob in self.exclude)


class Mistake(NamedTuple):
    trail: tuple[str, ...]  # The keys and the value that lead to it, for finding its line.
    message: str


def unknown_name(what: str, name: str, valid: Iterable[str]) -> str:
    names = list(valid)
    if guess := nearest(name, names):
        return f"unknown {what} {quoted(name)}; did you mean `{guess}`?"
    choices = f"; expected {join_words([f'`{x}`' for x in names], 'or')}" if len(names) < 12 else ""
    return f"unknown {what} {quoted(name)}{choices}"


def read_settings(values: Mapping[str, object], folder: str) -> tuple[Settings, list[Mistake]]:
    """Keeps what is valid. Relative paths start at `folder`."""
    reader = _Reader(folder)
    reader.check_keys(values, _KEYS, ())
    settings = Settings(
        reader.editors(values, ()),
        reader.paths(values, "include-paths", ()),
        tuple(reader.exclusion(glob) for glob in reader.strings(values, "exclude", ())),
        reader.encoding(values),
        reader.rules(values),
        reader.games(values),
        game=reader.installed_game(values),
        discover=reader.discover(values),
        asset_paths=reader.paths(values, "asset-paths", ()),
        exports=reader.exports(values),
    )
    return settings, reader.mistakes


class _Reader:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self.mistakes: list[Mistake] = []

    def _report(self, message: str, *trail: str) -> None:
        self.mistakes.append(Mistake(trail, message))

    def check_keys(
        self, table: Mapping[str, object], valid: tuple[str, ...], trail: tuple[str, ...]
    ) -> None:
        for key in table:
            if key in _KEYS and key not in valid:
                self._report(f"`{key}` belongs at the top, before any `[...]` line", *trail, key)
            elif key not in valid:
                self._report(unknown_name("setting", key, valid), *trail, key)

    def strings(self, table: Mapping[str, object], key: str, trail: tuple[str, ...]) -> list[str]:
        value = table.get(key) or []
        values = [value] if isinstance(value, str) else value
        if not isinstance(values, list | tuple) or not all(isinstance(x, str) for x in values):
            self._report(f'`{key}` must be a list of texts, such as `["a", "b"]`', *trail, key)
            return []
        for text in values:
            if not text.isprintable() and any(character < " " for character in text):
                self._report("write paths with `/`: a `\\` starts an escape here", *trail, key)
        return list(values)

    def paths(
        self, table: Mapping[str, object], key: str, trail: tuple[str, ...]
    ) -> tuple[str, ...]:
        return tuple(paths.join(self._folder, x) for x in self.strings(table, key, trail))

    def exclusion(self, glob: str) -> str:
        # As in .gitignore, a pattern without a slash matches at any depth.
        is_bare = "/" not in glob.replace("\\", "/").rstrip("/")
        return paths.join(self._folder, f"**/{glob}" if is_bare else glob)

    def editors(self, table: Mapping[str, object], trail: tuple[str, ...]) -> tuple[str, ...]:
        names = self.strings(table, "editors", trail)
        for name in names:
            if not editor_named(name):
                self._report(unknown_name("editor", name, EDITORS), *trail, "editors", name)
        return tuple(dict.fromkeys(filter(None, map(editor_named, names))))

    def encoding(self, table: Mapping[str, object]) -> str:
        name = table.get("encoding") or ""
        if isinstance(name, str) and (not name or is_code_page(name)):
            return name
        self._report(f'{quoted(str(name))} is no code page; an example is `"cp1251"`', "encoding")
        return ""

    def installed_game(self, table: Mapping[str, object]) -> str:
        name = table.get("game") or ""
        if isinstance(name, str | int) and name is not True:
            return str(name).strip()
        advice = 'a name or a Steam app id, as in `game = "Team Fortress 2"`'
        self._report(f"`game` must be {advice}; a list of FGDs starts with `[[games]]`", "game")
        return ""

    def discover(self, table: Mapping[str, object]) -> bool | None:
        value = table.get("discover")
        if value is None or isinstance(value, bool):
            return value
        self._report("`discover` must be `true` or `false`, without quotes", "discover")
        return None

    def rules(self, table: Mapping[str, object]) -> tuple[tuple[str, str], ...]:
        rules = table.get("rules") or {}
        if not isinstance(rules, Mapping):
            self._report('write `[rules]`, and below it lines like `unused-base = "off"`', "rules")
            return ()
        found = []
        for name, spelling in rules.items():
            if name in _KEYS:
                self._report(f"`{name}` belongs at the top, before `[rules]`", "rules", name)
            elif isinstance(spelling, str) and spelling.lower() in SEVERITY_SPELLINGS:
                found.append((name, SEVERITY_SPELLINGS[spelling.lower()]))
            else:
                self._report(unknown_name("severity", str(spelling), SEVERITIES), "rules", name)
        return tuple(found)

    def games(self, table: Mapping[str, object]) -> tuple[Game, ...]:
        return tuple(self._game(*entry) for entry in self._entries(table, "game"))

    def _entries(
        self, table: Mapping[str, object], noun: str
    ) -> list[tuple[Mapping[str, object], tuple[str, ...]]]:
        """The tables of `[[games]]` or the like, each with its trail."""
        key = f"{noun}s"
        found = table.get(key) or []
        if not isinstance(found, list | tuple) or not all(isinstance(x, Mapping) for x in found):
            self._report(f"start each {noun} with a line `[[{key}]]`, in double brackets", key)
            return []
        return [(entry, (key,) * (index + 1)) for index, entry in enumerate(found)]

    def _game(self, table: Mapping[str, object], trail: tuple[str, ...]) -> Game:
        self.check_keys(table, _GAME_KEYS, trail)
        fgds, folders = self.paths(table, "fgds", trail), self.paths(table, "folder", trail)
        if bool(fgds) == bool(folders) or len(folders) > 1:
            self._report("a game needs either a list of `fgds` or one `folder`", *trail)
        return Game(
            str(table.get("name", "")),
            fgds,
            folders[0] if folders and not fgds else None,
            self.paths(table, "maps", trail),
            self.editors(table, trail),
            self.paths(table, "code", trail),
        )

    def exports(self, table: Mapping[str, object]) -> tuple[Export, ...]:
        by_output: dict[str | None, Export] = {}
        for entry, trail in self._entries(table, "export"):
            export = self._export(entry, trail)
            if export and by_output.setdefault(export.output, export) is not export:
                self._report("an earlier export already writes this file", *trail, "output")
        return tuple(by_output.values())

    def _export(self, table: Mapping[str, object], trail: tuple[str, ...]) -> Export | None:
        count = len(self.mistakes)
        self.check_keys(table, _EXPORT_KEYS, trail)
        for key in (*_EXPORT_NEEDS, "from"):
            value = table.get(key)
            if value is None and key in _EXPORT_NEEDS:
                self._report(f'an export needs a line `{key} = "..."`', *trail)
            elif value is not None and not (value and isinstance(value, str)):
                self._report(f"`{key}` must be one text, in quotes", *trail, key)
            elif value and key in ("editor", "from") and not editor_named(str(value)):
                self._report(unknown_name("editor", str(value), EDITORS), *trail, key)
        if not isinstance(table.get("flatten", False), bool):
            self._report("`flatten` must be `true` or `false`, without quotes", *trail, "flatten")
        if len(self.mistakes) > count:
            return None
        return Export(
            self.paths(table, "source", trail)[0],
            editor_named(str(table["editor"])) or "",
            self.paths(table, "output", trail)[0],
            editor_named(str(table.get("from", ""))),
            tuple(self.strings(table, "tags", trail)),
            bool(table.get("flatten")),
        )
