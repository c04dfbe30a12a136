import pytest

from tests.support import project

SOURCE = """
@PointClass iconsprite("editor/bell") = bell [ input Ring(void) ]
@PointClass sphere(reach) = horn [ reach(integer) ]
"""
QUAKE = '@PointClass model({ path: "a.mdl" }) = armor []\n'
GOLDSRC = """
@PointClass studio("a.mdl") = scientist []
@PointClass iconsprite("a.spr") = lamp []
"""
PLAIN = """
@PointClass color(1 0.5 0) = lamp [ fade(float) : "Fade" : 0.5 ]
@PointClass size(-0.5 -0.5 0, 0.5 0.5 1) = coin []
@PointClass = door [ spawnflags(flags) = [ 1 : "Open" : 0 : "It starts open." ] ]
"""


def detected(folder, text):
    return project(folder, text).scope.editors[0].name


@pytest.mark.parametrize(
    ("rest", "odd_one", "editor"),
    [
        (SOURCE, "= x [ note(text_block) ]", "hammer"),
        (SOURCE, "= x [ way(vec_dir) ]", "hammer"),
        (SOURCE, "= x [ sky(sky) ]", "hammer"),
        (SOURCE, "fog() = x []", "hammer"),
        (SOURCE, "sequence(1) = x []", "hammer"),
        (SOURCE, 'model("a.mdl") = x []', "hammer"),
        (QUAKE, "= x [ path(curve) ]", "trenchbroom"),
        (QUAKE, "= x [ skin(material) ]", "trenchbroom"),
        (QUAKE, "= x [ input Ring(void) ]", "trenchbroom"),
        (QUAKE, "sphere(reach) = x []", "trenchbroom"),
        (QUAKE, "bbox(8 8 8) = x []", "trenchbroom"),
        (QUAKE, "flags(Angle) = x []", "trenchbroom"),
        (GOLDSRC, "= x [ skin(material) ]", "jack"),
        (GOLDSRC, "= x [ on(boolean) ]", "jack"),
        (GOLDSRC, "skybox() = x []", "jack"),
        (PLAIN, "= x [ input Ring(void) ]", "trenchbroom"),
        (PLAIN, "light() = x []", "trenchbroom"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_one_weak_sign_does_not_outvote_a_short_file(tmp_path, rest, odd_one, editor):
    assert detected(tmp_path, f"{rest}@PointClass {odd_one}") == editor


@pytest.mark.parametrize(
    ("odd_one", "editor"),
    [
        ("= x [ on(boolean) ]", "hammer-csgo"),
        ("= x [ on[TF2](integer) ]", "srctools"),
        ("metadata { editor_only = true } = x []", "source2"),
        ("fog() = x [ note(text_block) ]", "source2"),
    ],
)
def test_a_short_source_file_can_show_a_later_dialect(tmp_path, odd_one, editor):
    assert detected(tmp_path, f"{SOURCE}@PointClass {odd_one}") == editor


def test_foreign_syntax_in_a_long_file_is_a_mistake(tmp_path):
    text = SOURCE * 20 + "@PointClass appliesto(TF2) = x [ on[TF2](integer) ]"
    assert detected(tmp_path, text) == "hammer"


def test_goldsrc_file_from_before_model_helpers(tmp_path):
    assert detected(tmp_path, "@PointClass = cycler [ model(studio) ]") == "jack"
    assert detected(tmp_path, "@PointClass = glow [ rendercolor(color255) ]") == "jack"
