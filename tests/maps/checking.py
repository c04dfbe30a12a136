"""Checks a small map against a small FGD. `«` and `»` mark where findings are expected."""

import re

from fgd_lsp.files import disk
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose

GAME = """
@SolidClass = worldspawn : "The level." [ message(string) : "Title" ]
@BaseClass = Targetname [ targetname(target_source) : "Name" : : "What others call it." ]
@BaseClass = Appearflags [ spawnflags(flags) = [ 256 : "Not on easy" : 0 ] ]
@PointClass base(Targetname) = light : "Lights things up."
[
    _light(color255) : "Colour" : "255 255 255 200"
    style(choices) : "Look" : 0 : "How it flickers." = [ 0 : "Steady" 1 : "Candle" 2 : "Pulse" ]
    spawnflags(flags) = [ 1 : "Starts dark" : 0 2 : "Hums" : 0 ]
    target(target_destination) : "Points at"
    input TurnOn(void) : "Switches it on."
    input SetColor(color255)
]
@SolidClass base(Targetname) = func_door : "Slides open."
[
    speed(integer) : "Speed" : 100
    lip(float) : "Lip"
    locked(boolean) : "Locked" : 0
    movedir(vector) : "Direction"
    wait(choices) : "Wait" : 4 = [ -1 : "Stays open" 4 : "Usual" ]
    noise(choices) : "Sound" = [ "doors/a.wav" : "A" "doors/b.wav" : "B" ]
    team(choices) : "Team" = [ "red" : "Red" "blue" : "Blue" ]
    input Open(void)
    input SetSpeed(float)
    output OnOpen(void) : "Fires as it opens."
]
@PointClass base(Targetname) = logic_auto [ output OnMapSpawn(void) ]
@PointClass base(Targetname) = func_instance [ file(instance_file) fixup_style(integer) ]
@PointClass = func_instance_parms [ ]
@PointClass = info_overlay [ sides(sidelist) ]
@PointClass = npc_maker [ NPCTargetname(string) ]
@PointClass = multi_manager [ ]
@SolidClass = func_areaportal [ ]
"""


def unmarked(text):
    return re.sub("[«»]", "", text)


def marked_spans(text):
    marks = [match.start() - index for index, match in enumerate(re.finditer("[«»]", text))]
    return list(zip(marks[::2], marks[1::2], strict=True))


class Mod:
    """A folder with `game.fgd` in it, and a map to check."""

    def __init__(self, folder):
        self.folder = folder
        self.write("game.fgd", GAME)

    def path(self, name):
        return disk.absolute(str(self.folder / name))

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())

    def load(self, text, name=None, editors=(), loads_fgd=False, **options):
        """`GAME` mixes dialects, so whether an editor loads the FGD is asked only on request."""
        name = name or ("level.map" if text.lstrip()[:1] in ("{", "/") else "level.vmf")
        self.write(name, text)
        rules = () if loads_fgd else (("map-unloadable-fgd", "off"),)
        workspace = Workspace((self.path(""),), Settings(editors=editors, rules=rules), **options)
        return workspace, workspace.file(self.path(name))

    def diagnose(self, text, name=None, **options):
        return diagnose(*self.load(text, name, **options))

    def check(self, text, *expected, name=None, **options):
        """Each mark needs one `severity rule` or `severity rule: words of the message`."""
        found = self.diagnose(unmarked(text), name, **options)
        wanted = [each.partition(": ") for each in expected]
        assert [f"{x.severity} {x.code}" for x in found] == [each[0] for each in wanted], found
        assert [x.span for x in found] == marked_spans(text)
        for diagnostic, (_, _, words) in zip(found, wanted, strict=True):
            assert words in diagnostic.message
        return found
