"""Each engine's rules for the name of a file."""

import pytest

SOURCE = (
    "models/props/crate.mdl",
    "materials/editor/light.vmt",
    "materials/sprites/glow.vmt",
    "sound/doors/open.wav",
    "sound/vo/hello.mp3",
)


@pytest.mark.parametrize(
    ("place", "value", "verdict"),
    [
        ("studio", "models/props/crate.mdl", None),
        ("studio", "Models\\Props\\Crate.MDL", None),
        ("studioprop", "models/props/crate", None),
        ("studio", "models/Loose/rat.mdl", None),
        ("studio", "models/props/carte.mdl", "models/props/crate.mdl"),
        ("studio", "models/prop/crate.mdl", "models/props/crate.mdl"),
        ("studio", "props/crate.mdl", "models/props/crate.mdl"),
        ("studio", "models/furniture/crate.mdl", "models/props/crate.mdl"),
        ("studio", "models/props/crate.mld", "models/props/crate.mdl"),
        ("studio", "models/loose/rap.mdl", "models/loose/Rat.mdl"),
        ("studio", "models/props/elephant.mdl", "missing"),
        ("iconsprite", "editor/light", None),
        ("iconsprite", "materials/editor/light.vmt", None),
        ("iconsprite", "editor/lihgt", "editor/light"),
        ("iconsprite", "materials/editor/lihgt.vmt", "materials/editor/light.vmt"),
        ("iconsprite", "editor/elephant.vmt", "missing"),
        ("key:sprite", "sprites/glow.spr", None),
        ("key:sprite", "sprites/glwo.spr", "sprites/glow.spr"),
        ("key:studio", "sprites/glow.vmt", None),
        ("key:sprite", "flagtrail", None),
        ("key:sprite", "../hud/flag", None),
        ("key:material", "media/intro.bik", None),
        ("key:decal", "decals/blood", "missing"),
        ("key:studio", "*12", None),
        ("key:studio", "models/$skin.mdl", None),
        ("key:sound", ")#doors/open.wav", None),
        ("key:sound", "^doors/opne.wav", "^doors/open.wav"),
        ("key:sound", "sound/doors/open.wav", "doors/open.wav"),
        ("key:sound", "vo/hello.wav", None),
        ("key:sound", "Door.Open", None),
        ("key:sound", "!HG_ALERT", None),
        ("key:scene", "scenes/intro.vcd", None),
        ("key:string", "doors/open.wav", None),
        ("key:string", "sound/doors/open.wav", None),
        ("key:string", "models/elephant.mdl", "missing"),
        ("key:string", "elephant.mdl", None),
        ("key:string", "and/or", None),
        ("key:studio", "models/caf\xe9.mdl", None),
    ],
)
def test_source(games, place, value, verdict):
    assert games.source(*SOURCE).add("models/loose/Rat.mdl").verdict(place, value) == verdict


def test_hammer_plus_plus_brings_icons_of_its_own(games):
    mod, editors = games.source(*SOURCE), ["hammer++"]
    assert mod.verdict("iconsprite", "editor/elephant", editors) is None
    assert mod.verdict("iconsprite", "editor/lihgt", editors) == "editor/light"


@pytest.mark.parametrize(
    ("place", "value", "verdict"),
    [
        ("studio", "models/BARNEY.mdl", None),
        ("studio", "models/barny.mdl", "models/barney.mdl"),
        ("iconsprite", "sprites/lightbulb.spr", None),
        ("iconsprite", "sprites/laserbem.spr", "sprites/laserbeam.spr"),
        ("iconsprite", "sprites/laserbeam2.spr", None),
        ("key:sprite", "sprites/lightbulb.spr", "missing"),
        ("key:studio", "sprites/laserbeam.spr", None),
        ("key:sound", "*doors/open.wav", None),
        ("key:sound", "doors/shut.wav", "missing"),
        ("key:sound", "path/name.wav", None),
        ("key:sound", "media/theme.mp3", None),
        ("key:decal", "decals/blood", None),
    ],
)
def test_goldsrc(games, place, value, verdict):
    mod = games.goldsrc("models/barney.mdl", "sprites/laserbeam.spr", "sound/doors/open.wav")
    assert mod.verdict(place, value) == verdict


@pytest.mark.parametrize(
    ("place", "value", "verdict"),
    [
        ("model", ":progs/Ogre.mdl", None),
        ("model", ":progs/orge.mdl", ":progs/ogre.mdl"),
        ("model", "maps/b_shell0.bsp", "missing"),
        ("model", "__tb_start.obj", None),
        ("key:string", "progs/Ogre.mdl", "progs/ogre.mdl"),
        ("key:string", "progs/RAT.mdl", None),
        ("key:string", "misc/talk.wav", None),
        ("key:string", "misc/tlak.wav", "misc/talk.wav"),
    ],
)
def test_quake(games, place, value, verdict):
    mod = games.quake("progs/ogre.mdl", "sound/misc/talk.wav").add("progs/rat.mdl")
    assert mod.verdict(place, value) == verdict


def test_quake_2(games):
    mod = games.of_trenchbroom("Quake 2", "baseq2", "pak0.pak", "sound/world/hum.wav")
    assert mod.verdict("key:sound", "World/Hum") is None
    assert mod.verdict("key:sound", "world/elephant") == "missing"
    assert mod.verdict("key:sound", "*male/pain.wav") is None


def test_quake_3(games):
    mod = games.of_trenchbroom("Quake 3", "baseq3", "pak0.pk3", "sound/world/hum.ogg")
    assert mod.verdict("key:sound", "sound/world/hum.wav") is None
    assert mod.verdict("key:sound", "world/hum.wav") == "sound/world/hum.ogg"
    assert mod.verdict("key:sound", "music/a.wav music/b.wav") is None
    assert mod.verdict("key:material", "textures/common/caulk") is None
