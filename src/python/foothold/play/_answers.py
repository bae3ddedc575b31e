"""What the page can ask, each as a call of the package. Terrains come and go as exact WKT."""
import base64
import math
import re
from collections.abc import Callable
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import (FreeSpace, InputError, LimitError, NotClosedError, Robot, Terrain, Walk, compare,
                freespace, plan)

Json = dict[str, Any]

MOST_POINTS = 200_000
_MOST_DIFFERENCES = 200
_notes: ContextVar[list[str]] = ContextVar("foothold.play.notes")


def keep_note(message: Warning | str, *place: object, **more: object) -> None:
    """Stands in for warnings.showwarning, since catch_warnings() is not safe among threads."""
    _notes.get([]).append(str(message))


def with_notes(answer: Callable[[], Json]) -> Json:
    """The answer, with the notes that this thread was given meanwhile."""
    notes: list[str] = []
    _notes.set(notes)
    return answer() | {"notes": notes}


def _text(request: Json, name: str) -> str:
    value = request.get(name)
    if not isinstance(value, str):
        raise InputError(f"the request needs a text named {name}")
    return value


def _terrain(wkt: str) -> Terrain:
    return Terrain.parse(wkt, "terrain")


# Zooming, walking and saving ask again for what was just computed.
@lru_cache(maxsize=2)
def _compute(wkt: str, reach: str, arithmetic: str) -> FreeSpace:
    return freespace(_terrain(wkt), reach, digits=6, arithmetic=arithmetic)


def _space(request: Json, arithmetic: str = "exact") -> FreeSpace:
    return _compute(_text(request, "terrain"), _text(request, "reach"), arithmetic)


def terrain_of(content: bytes, name: str) -> Json:
    """A file's shapes, one on a line, and the reach if the page saved it. The name is a label."""
    wkt = Terrain.parse(content, name).to_wkt()
    if wkt.count(",") + wkt.count("\n") > MOST_POINTS:
        raise LimitError(f"{name}: the page takes at most {MOST_POINTS:,} footholds and corners")
    saved = re.match(rb"# reach ([!-~]+)\r?\n", content)
    return {"terrain": wkt, "reach": saved and saved[1].decode()}


def _read(request: Json) -> Json:
    return terrain_of(base64.b64decode(_text(request, "content"), validate=True),
                      _text(request, "name"))


def _edge_arrays(space: FreeSpace) -> dict[str, str] | None:
    """Segments and arcs, which the page draws itself: valid GeoJSON takes four times as long as
    the free space. There are none if rounded ends might not tell a tiny arc from a whole circle."""
    if space.arithmetic != "exact" or len(space.walls) > 0:
        return None
    xy, edges = space.vertices, space.edges
    size = space.reach + np.abs(xy).max(initial=0)
    if not 1e-100 < size < 1e100:
        return None
    arcs = edges.ends[edges.kind == "circle"]
    if (np.abs(xy[arcs[:, 0]] - xy[arcs[:, 1]]).sum(axis=1) < 1e-12 * size).any():
        return None
    arrays: dict[str, NDArray[Any]] = {
        "vertices": xy, "centres": edges.centre, "ends": edges.ends.astype(np.int32),
        "antennas": edges.antenna}
    return {name: base64.b64encode(array.tobytes()).decode() for name, array in arrays.items()}


def _drawing(space: FreeSpace, pixel: float) -> Json:
    # An arc takes about sqrt(reach / tolerance) chords, so this bounds their number at any zoom.
    finest = space.reach * max(1e-8, (len(space.edges) / 100_000) ** 2)
    tolerance = min(max(pixel / 4, finest), space.reach / 20)
    arrays = _edge_arrays(space)
    return {"arrays": arrays, "tolerance": tolerance,
            "geojson": None if arrays else space.dumps("geojson", tolerance=tolerance),
            "components": len(space.components), "holes": space.holes,
            "isolated_points": space.isolated_points, "edges": len(space.edges),
            "area": f"{space.area:.6g}"}


def _freespace(request: Json) -> Json:
    pixel = float(_text(request, "pixel"))
    if not 0 < pixel < math.inf:
        raise InputError("the size of a pixel must be positive")
    exact = _space(request)
    answer: Json = {"reach": exact.reach, "exact": _drawing(exact, pixel)}
    if request.get("floats"):
        try:
            answer["floats"] = _drawing(_space(request, "float"), pixel)
        except NotClosedError:
            answer["floats"] = None
    return answer


def _compare(request: Json) -> Json:
    found = compare(_terrain(_text(request, "terrain")), _text(request, "reach")).differences
    return {"differences": [{"kind": difference.kind, "at": difference.at}
                            for difference in found[:_MOST_DIFFERENCES]]}


def _plan(request: Json) -> Walk:
    start, goal = (_text(request, end).split() for end in ("start", "goal"))
    margin = _text(request, "margin")
    if margin == "0":
        return _space(request).plan(start, goal)
    return plan(_terrain(_text(request, "terrain")), start, goal,
                robot=Robot(_text(request, "reach"), margin=margin))


def _walk(request: Json) -> Json:
    walk = _plan(request)
    feet = [[None if math.isnan(x) else (x, y) for x, y in step] for step in walk.feet.tolist()]
    return {"status": walk.status, "reason": walk.reason, "length": f"{walk.length:.4g}",
            "body": walk.body.tolist(), "feet": feet}


def _picture(request: Json) -> Json:
    if request.get("floats"):
        return {"svg": _space(request, "float").dumps("svg")}
    return {"svg": (_plan(request) if "goal" in request else _space(request)).dumps("svg")}


ANSWERS: dict[str, Callable[[Json], Json]] = {
    "/read": _read, "/freespace": _freespace, "/compare": _compare, "/walk": _walk,
    "/picture": _picture,
}
