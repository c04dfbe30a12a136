"""Builds computers for tests: Steam libraries, games and the level editors' settings."""

import json
import textwrap

# The environment variables by which discovery finds anything outside a project.
PLACES = (
    "FGD_LSP_STEAM",
    "HOME",
    "USERPROFILE",
    "APPDATA",
    "LOCALAPPDATA",
    "XDG_DATA_HOME",
    "ProgramFiles",
    "ProgramFiles(x86)",
)
BASE = """\
@BaseClass = Targetname [ targetname(target_source) : "Name"
    input Kill(void) : "Removes it." ]
@SolidClass = worldspawn []
@PointClass base(Targetname) = light []
"""
MOD = '@include "base.fgd"\n@PointClass base(Targetname) = lamp []\n'


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else textwrap.dedent(text).encode())
    return path


def windows(path):
    """As a Windows program writes it. Under Wine the whole system is `Z:`."""
    text = str(path).replace("/", "\\")
    return "Z:" + text if text.startswith("\\") else text


def gameinfo(title, app_id, *search_paths, game_data=""):
    lines = "\n".join(search_paths or ["game+mod |gameinfo_path|."])
    named = f'GameData "{game_data}"' * bool(game_data)
    app = f"SteamAppId {app_id}" * bool(app_id)
    return (
        f'"GameInfo"\n{{\ngame "{title}"\n{named}\n'
        f"FileSystem\n{{\n{app}\nSearchPaths\n{{\n{lines}\n}}\n}}\n}}\n"
    )


def hammer_config(title, game_dir, *fgds, map_dir=""):
    listed = "\n".join(f'"GameData{n}" "{windows(fgd)}"' for n, fgd in enumerate(fgds))
    return (
        f'"Configs"\n{{\n"Games"\n{{\n"{title}"\n{{\n"GameDir" "{windows(game_dir)}"\n'
        f'"Hammer"\n{{\n{listed}\n"MapDir" "{windows(map_dir)}"\n}}\n}}\n}}\n"SDKVersion" "5"\n}}\n'
    )


class Computer:
    def __init__(self, folder):
        self.home = folder / "home"
        self.steam = folder / "Steam"
        self.project = folder / "project"
        self.trenchbroom = self.home / ".TrenchBroom"
        self._libraries = [self.steam]
        for each in self.home, self.project, self.steam / "steamapps":
            each.mkdir(parents=True)

    @property
    def environment(self):
        return dict.fromkeys(PLACES, str(self.home)) | {"FGD_LSP_STEAM": str(self.steam)}

    def library(self, name):
        self._libraries.append(self.steam.parent / name)
        blocks = (
            f'"{n}"\n{{\n"path" {json.dumps(str(path), ensure_ascii=False)}\n}}\n'
            for n, path in enumerate(self._libraries)
        )
        text = f'"libraryfolders"\n{{\n{"".join(blocks)}}}\n'
        write(self.steam / "steamapps/libraryfolders.vdf", text)
        return self._libraries[-1]

    def app(self, app_id, name, folder=None, library=None):
        apps = (library or self.steam) / "steamapps"
        folder = folder or name.replace(":", "")
        fields = f'\t"appid"\t\t"{app_id}"\n\t"name"\t\t"{name}"\n\t"installdir"\t\t"{folder}"\n'
        write(apps / f"appmanifest_{app_id}.acf", f'"AppState"\n{{\n{fields}}}\n')
        (apps / "common" / folder).mkdir(parents=True, exist_ok=True)
        return apps / "common" / folder

    def source_game(self, app_id, name, mod, library=None):
        """It has `base.fgd`, and `MOD.fgd` with a class `MOD_only`."""
        game = self.app(app_id, name, library=library)
        write(game / "bin/base.fgd", BASE)
        write(game / f"bin/{mod}.fgd", MOD.replace("lamp", f"{mod}_only"))
        paths = f"game+mod {mod}/{mod}_misc.vpk", f"game {mod}"
        write(game / mod / "gameinfo.txt", gameinfo(name, app_id, *paths, game_data=f"{mod}.fgd"))
        write(game / mod / f"{mod}_misc_dir.vpk")
        return game

    def tf2(self, library=None):
        return self.source_game(440, "Team Fortress 2", "tf", library)

    def portal(self, library=None):
        return self.source_game(400, "Portal", "portal", library)

    def half_life(self):
        game = self.app(70, "Half-Life")
        write(game / "valve/liblist.gam", 'game "Half-Life"\n')
        write(
            game / "valve/halflife.fgd", "@BaseClass = Targetname []\n@SolidClass = worldspawn []"
        )
        return game

    def trenchbroom_game(self, name, fgds, game_path=None, search_path="id1"):
        """`fgds` leads from file names to texts. The first is the default."""
        folder = self.trenchbroom / "games" / name
        system = {
            "searchpath": search_path,
            "packageformat": {"extension": "pak", "format": "idpak"},
        }
        config = {"name": name, "filesystem": system, "entities": {"definitions": list(fgds)}}
        write(folder / "GameConfig.cfg", json.dumps(config, indent=4))
        for file_name, text in fgds.items():
            write(folder / file_name, text)
        if game_path:
            preferences = {f"Games/{name}/Path": str(game_path)}
            write(self.trenchbroom / "Preferences.json", json.dumps(preferences))
        return folder
