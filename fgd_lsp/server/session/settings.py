"""The client's workspace folders, and its settings in the section `fgd`."""

import asyncio
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from fgd_lsp.files import paths
from fgd_lsp.model.settings import Settings, read_settings, unknown_name
from fgd_lsp.rules.registry import all_rules
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire import uris

SECTION = "fgd"
_PATIENCE_SECONDS = 1
# From the client's names to those of `fgd-lsp.toml`. Other names are the client's own business.
_NAMES = {name: name for name in ("editors", "exclude", "encoding", "rules", "games")}
_NAMES |= {
    "includePaths": "include-paths",
    "assetPaths": "asset-paths",
    "game": "game",
    "discover": "discover",
}


def register(server: Server) -> None:
    settings = ClientSettings(server)
    server.initialize_listeners.append(settings.initialize)
    server.ready_listeners.append(settings.subscribe)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change(params: types.DidChangeConfigurationParams) -> None:
        settings.change(_section_of(params.settings))

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def did_change_folders(params: types.DidChangeWorkspaceFoldersParams) -> None:
        settings.change_folders(params.event)


class ClientSettings:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._initial: dict[str, object] = {}
        self._latest: dict[str, object] = {}
        self._told: set[str] = set()
        self._asking: asyncio.Future[None] | None = None

    def initialize(self) -> None:
        params = self._server.client.params
        options = params.get("initializationOptions")
        self._initial = _values(_section_of(options) or options)
        self._server.workspace.configure(Settings(), _roots_of(params))

    def subscribe(self) -> None:
        self._apply()
        self._ask()
        if self._asking:
            answered = asyncio.wait([self._asking], timeout=_PATIENCE_SECONDS)
            self._server.settings_awaited = self._server.start(answered)
        if self._server.client.supports("workspace.didChangeConfiguration.dynamicRegistration"):
            self._server.subscribe(types.WORKSPACE_DID_CHANGE_CONFIGURATION, {"section": SECTION})

    def change(self, section: object) -> None:
        if section is None:
            self._ask()
            return
        if self._asking:
            self._asking.cancel()
        self._latest = _values(section)
        self._apply()

    def change_folders(self, event: types.WorkspaceFoldersChangeEvent) -> None:
        workspace = self._server.workspace
        removed = [uris.path_of(folder.uri) for folder in event.removed]
        kept = [root for root in workspace.roots if not any(_is_same(root, x) for x in removed)]
        added = _folders([folder.uri for folder in event.added])
        self._apply(tuple(dict.fromkeys((*kept, *added))))

    def _ask(self) -> None:
        if self._server.client.supports("workspace.configuration"):
            if self._asking:
                self._asking.cancel()
            question = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
            answer = asyncio.wrap_future(self._server.workspace_configuration(question))
            self._asking = self._server.start(self._hear(answer))

    async def _hear(self, answer: asyncio.Future[Any]) -> None:
        try:
            sections = await answer
        except JsonRpcException:
            return  # The client has none to give.
        if sections:
            self._latest = _values(sections[0])
            self._apply()

    def _apply(self, roots: tuple[str, ...] | None = None) -> None:
        workspace = self._server.workspace
        roots = workspace.roots if roots is None else roots
        settings, mistakes = read_settings(self._initial | self._latest, roots[0] if roots else "/")
        settings = settings._replace(exclude=self._exclusions(roots) or settings.exclude)
        if (settings, roots) != (workspace.defaults, workspace.roots):
            workspace.configure(settings, roots)
            self._server.changed()
        messages = {x.message.replace("include-paths", "includePaths") for x in mistakes}
        for name, _ in settings.rules:
            if name not in all_rules():
                messages.add(unknown_name("rule", name, all_rules()))
        if news := sorted(messages - self._told):
            self._server.tell(f"In the `{SECTION}` settings: {'. '.join(news)}")
        self._told = messages

    def _exclusions(self, roots: tuple[str, ...]) -> tuple[str, ...]:
        """A relative pattern counts in every workspace folder, not only in the first."""
        values = {"exclude": (self._initial | self._latest).get("exclude")}
        return tuple(glob for root in roots for glob in read_settings(values, root)[0].exclude)


def _section_of(settings: object) -> object:
    return settings.get(SECTION) if isinstance(settings, dict) else None


def _values(section: object) -> dict[str, object]:
    """An empty value is silence: clients send one for each setting that the user left alone."""
    given = section.items() if isinstance(section, dict) else ()
    said = ((name, value) for name, value in given if value or (name, value) == ("discover", False))
    return {_NAMES[name]: value for name, value in said if name in _NAMES}


def _roots_of(params: dict[str, Any]) -> tuple[str, ...]:
    folders = params.get("workspaceFolders")
    if isinstance(folders, list) and folders:
        return _folders([folder.get("uri") for folder in folders if isinstance(folder, dict)])
    if isinstance(path := params.get("rootPath"), str) and not params.get("rootUri"):
        path = path.replace("\\", "/")
        return (paths.normalize(path),) if paths.root_of(path) else ()
    return _folders([params.get("rootUri")])


def _folders(folder_uris: list[object]) -> tuple[str, ...]:
    found = (uris.path_of(uri) for uri in folder_uris if isinstance(uri, str))
    return tuple(path for path in found if paths.root_of(path))


def _is_same(first: str, second: str) -> bool:
    return paths.is_inside(first, second) and paths.is_inside(second, first)
