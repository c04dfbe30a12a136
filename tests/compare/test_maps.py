OLD = """
@PointClass = lamp [
    targetname(target_source)
    gone(string)
    unused(string)
    size(string)
    style(choices) = [ 1 : "One" 2 : "Two" ]
    spawnflags(flags) = [ 1 : "Dark" 2 : "Quiet" ]
    input Dim(void)
    output OnLit(void)
    output OnUse(void)
]
@PointClass = fan [ targetname(target_source) input Dim(void) input Spin(void) ]
@PointClass = rat []
"""
NEW = """
@PointClass = lamp [
    targetname(target_source)
    size(integer)
    style(choices) = [ 1 : "One" ]
    spawnflags(flags) = [ 1 : "Dark" ]
    output OnUse(void)
]
@PointClass = fan [ targetname(target_source) input Dim(void) ]
"""
MAPS = """
//- maps/a.vmf
entity { "classname" "lamp" "targetname" "safe" "size" "3" "style" "1" "spawnflags" "1" }
entity { "classname" "lamp" "targetname" "hit"
    "Gone" "x"
    "size" "large"
    "style" "2"
    "spawnflags" "3"
    connections {
        "OnLit" "fan1,Dim,,0,-1"
        "OnUse" "safe,Dim,,0,-1"
        "OnUse" "!activator,Spin,,0,-1"
    }
}
entity { "classname" "fan" "targetname" "fan1"
    connections { "OnAny" "safe,AddOutput,gone 1,0,-1" } }
entity { "classname" "func_instance" "file" "parts/b.vmf" }
//- maps/parts/b.vmf
entity { "classname" "rat" }
//- maps/c.map
{
"classname" "worldspawn"
}
{
"classname" "rat"
}
"""


def uses_in(diff, *arguments):
    rows = diff(OLD, NEW, "--format", "json", *arguments, others=MAPS).json
    return {
        row["member"] or row["class"]: [f"{use['path']}:{use['line']}" for use in row["uses"]]
        for row in rows
    }


def test_each_breaking_change_lists_only_the_entities_that_it_hits(diff):
    assert uses_in(diff, "--maps", "maps") == {
        "gone": ["maps/a.vmf:3", "maps/a.vmf:14"],
        "unused": [],
        "size": ["maps/a.vmf:4"],
        "style": ["maps/a.vmf:5"],
        "spawnflags": ["maps/a.vmf:6"],
        "OnLit": ["maps/a.vmf:8"],
        "Dim": ["maps/a.vmf:9"],
        "Spin": ["maps/a.vmf:10"],
        "rat": ["maps/c.map:5", "maps/parts/b.vmf:1"],
    }


def test_the_instances_of_a_map_are_searched_too(diff):
    assert uses_in(diff, "--maps", "maps/a.vmf")["rat"] == ["maps/parts/b.vmf:1"]


def test_changes_that_hit_nothing_are_set_apart(diff):
    outcome = diff(OLD, NEW, "--maps", "maps", others=MAPS)
    hit, _, unused = outcome.out.partition("Breaking, but not used in the 3 maps:")
    assert "key `gone` is gone\n      maps/a.vmf:3 lamp named hit\n" in hit
    assert "`unused`" in unused
    assert "`unused`" not in hit
    assert outcome.status == 1


def test_a_folder_without_maps_is_not_taken_for_no_hits(diff):
    outcome = diff(OLD, NEW, "--maps", "old")
    assert outcome.status == 2
    assert "found no .vmf or .map file in old" in outcome.err
