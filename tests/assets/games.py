"""Installed games with a few files, each with a mod to work in."""

from pathlib import Path
from typing import NamedTuple

from fgd_lsp.files.source import apply_edits
from fgd_lsp.rules.engine import diagnose
from tests.assets.packing import write_package
from tests.installs.machines import gameinfo, write
from tests.support import load


class Mod(NamedTuple):
    folder: Path
    package: Path

    def add(self, *names):
        for name in names:
            write(self.folder / name)
        return self

    def open(self, text, name="mod.fgd", editors=()):
        return load(write(self.folder / name, text), *editors, isolated=False)

    def findings(self, text, name="mod.fgd", editors=()):
        found = diagnose(*self.open(text, name, editors))
        return [x for x in found if x.code.endswith(("-asset", "-package"))]

    def verdict(self, place, value, editors=()):
        """None, `missing`, or what the fix writes. `place` is a helper's name or `key:TYPE`."""
        is_key = place.startswith("key:")
        helper, key = f'{place}("{value}")', f'k({place[4:]}) : "K" : "{value}"'
        text = f"@PointClass {helper * (not is_key)} = a [ {key * is_key} ]"
        found = self.findings(text, editors=editors)
        if not found:
            return None
        (finding,) = found
        assert text[slice(*finding.span)] == value
        if not finding.fixes:
            return "missing"
        assert not self.findings(apply_edits(text, finding.fixes[0].edits), editors=editors)
        return finding.fixes[0].edits[0].text


class Games:
    def __init__(self, computer):
        self.computer = computer

    def source(self, *packed, search_paths=()):
        package = write_package(self.computer.tf2() / "tf/tf_misc_dir.vpk", packed)
        lines = "game+mod |gameinfo_path|.", "game tf/tf_misc.vpk", "game tf", *search_paths
        write(self.computer.project / "gameinfo.txt", gameinfo("My mod", 440, *lines))
        return Mod(self.computer.project, package)

    def goldsrc(self, *packed):
        game = self.computer.half_life()
        write(game / "mine/liblist.gam", 'game "My mod"\n')
        return Mod(game / "mine", write_package(game / "valve/pak0.pak", packed))

    def of_trenchbroom(self, name, base, package, *packed):
        game = self.computer.home / name
        folder = self.computer.trenchbroom_game(name, {"game.fgd": ""}, game, base)
        if package.endswith(".pk3"):
            text = (folder / "GameConfig.cfg").read_text()
            write(folder / "GameConfig.cfg", text.replace('"pak"', '"pk3"').replace("idpak", "zip"))
        return Mod(game / "mine", write_package(game / base / package, packed))

    def quake(self, *packed):
        return self.of_trenchbroom("Quake", "id1", "pak0.pak", *packed)
