"""Builders for small maps, laid out as their editors write them."""

from itertools import count

_PLANES = [
    "(0 0 64) (0 64 64) (64 64 64)",
    "(0 64 0) (0 0 0) (64 0 0)",
    "(0 0 0) (0 64 0) (0 64 64)",
    "(64 64 0) (64 0 0) (64 0 64)",
    "(0 64 0) (64 64 0) (64 64 64)",
    "(64 0 0) (0 0 0) (0 0 64)",
]
_ids = count(1000)


def pairs(**keys):
    return "".join(f'"{key}" "{value}"\n' for key, value in keys.items())


def block(name, /, *parts, **keys):
    body = pairs(**keys) + "".join(part if part.endswith("\n") else part + "\n" for part in parts)
    return f"{name}\n{{\n" + "".join(f"\t{line}\n" for line in body.split("\n")[:-1]) + "}\n"


def side(*parts, **keys):
    usual = {"id": next(_ids), "plane": _PLANES[0], "material": "DEV/GRID"}
    axes = {"uaxis": "[1 0 0 0] 0.25", "vaxis": "[0 -1 0 0] 0.25"}
    return block("side", *parts, **(usual | axes | keys))


def solid(*parts, sides=6, **keys):
    """A solid with the given parts and, before them, this many sound sides."""
    sound = [side(plane=plane) for plane in _PLANES[:sides]]
    return block("solid", *sound, *parts, **({"id": next(_ids)} | keys))


def displacement(size=2, **keys):
    """Sound rows for the power `size`, which the `power` key need not agree with."""
    squares = 2**size

    def rows(name, height, width):
        return block(name, **{f"row{row}": " ".join("0" * width) for row in range(height)})

    return block(
        "dispinfo",
        rows("normals", squares + 1, 3 * (squares + 1)),
        rows("distances", squares + 1, squares + 1),
        rows("triangle_tags", squares, 2 * squares),
        block("allowed_verts", '"10" "-1 -1 -1 -1 -1 -1 -1 -1 -1 -1"'),
        **({"power": size, "startposition": "[0 0 0]"} | keys),
    )


def entity(classname, /, *parts, **keys):
    return block("entity", *parts, **({"id": next(_ids), "classname": classname} | keys))


def outputs(*lines):
    """From `OnOpen lamp,TurnOn,,0,-1`, a block of connections."""
    return block("connections", *('"{}" "{}"'.format(*line.split(" ", 1)) for line in lines))


def world(*parts, **keys):
    return block("world", *parts, **({"id": 1, "classname": "worldspawn"} | keys))


def vmf(*parts):
    return world() + "".join(parts)


def brush(tail="stone 0 0 0 1 1", faces=6):
    points = (plane.replace("(", "( ").replace(")", " )") for plane in _PLANES[:faces])
    return "{\n" + "".join(f"{each} {tail}\n" for each in points) + "}\n"


def thing(classname, /, *parts, **keys):
    """An entity of a `.map`."""
    return "{\n" + pairs(classname=classname, **keys) + "".join(parts) + "}\n"


def quake_map(*parts):
    return thing("worldspawn") + "".join(parts)


def patch(rows=3, columns=3, size=None):
    row = "( " + "( 0 0 0 0 0 ) " * columns + ")\n"
    size = size or f"{rows} {columns}"
    return f"{{\npatchDef2\n{{\ncommon/caulk\n( {size} 0 0 0 )\n(\n{row * rows})\n}}\n}}\n"


FULL_VMF = "".join(
    [
        block("versioninfo", editorversion=400, formatversion=100),
        block("visgroups", block("visgroup", name="Lamps", visgroupid=7)),
        world(
            solid(side(displacement()), block("editor", groupid=40), sides=5),
            block("hidden", solid()),
            block("group", block("editor", color="0 0 0"), id=40),
        ),
        entity(
            "func_door",
            outputs("OnOpen lamp,TurnOn,,0,-1"),
            pairs(origin="0 0 0"),
            solid(),
            block("editor", color="0 0 0"),
            targetname="gate",
        ),
        block("hidden", entity("light", block("editor", visgroupid=7), targetname="lamp")),
        block("cameras", block("camera", position="[0 0 0]", look="[0 64 0]"), activecamera=0),
        block("cordon", mins="(0 0 0)", maxs="(8 8 8)", active=0),
    ]
)
FULL_QUAKE_MAP = (
    thing("worldspawn", brush(), brush("{fence 0 0 0 1 1"), message="The Keep")
    + thing("func_door", brush(), targetname="gate")
    + thing("light", origin="0 0 0", target="gate")
)
