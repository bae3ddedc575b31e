"""The shapes of a terrain, kept as they were given, so that it can be pickled and joined."""
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._call import run, warn
from ._errors import InputError
from ._files import Writable
from ._numbers import Encoded, as_array, encode, rounded, table


class Run(NamedTuple):
    """Points, or a polyline if they are joined."""
    xy: Encoded
    joined: bool

    def add_to(self, terrain: object) -> None:
        run(_native.terrain_add_run, terrain, self.xy, self.joined)


class Polygon(NamedTuple):
    xy: Encoded
    ring_sizes: bytes

    def add_to(self, terrain: object) -> None:
        run(_native.terrain_add_polygon, terrain, self.xy, self.ring_sizes)


class Raster(NamedTuple):
    cells: bytes
    columns: int
    origin_and_size: tuple[str, str, str]

    def add_to(self, terrain: object) -> None:
        run(_native.terrain_add_raster, terrain, self.cells, self.columns, self.origin_and_size)


class Content(NamedTuple):
    """That of a file, with the options for reading it."""
    data: bytes
    name: bytes
    how: tuple[str | None, str | None, str | None, bool, bool] = (None, None, None, False, False)

    def add_to(self, terrain: object) -> None:
        run(_native.terrain_read, terrain, self.data, self.name, self.how)


class Written(Content):
    """WKT as the library writes it, with a geometry on each line."""


class OfResult(NamedTuple):
    """The footholds of a free space or a walk."""
    result: Writable

    def add_to(self, terrain: object) -> None:
        space, plan = self.result._capsules("json")
        run(_native.terrain_add_from, terrain, plan or space)


Shape = Run | Polygon | Raster | Content | OfResult


def with_decimals(shape: Shape, decimals: int | None) -> Shape:
    if isinstance(shape, (Run, Polygon)):
        return shape._replace(xy=rounded(shape.xy, decimals))
    return shape


def points(xy: object, decimals: int | None) -> Run:
    return Run(encode(table(xy, "the footholds"), decimals), False)


def polyline(xy: object, decimals: int | None) -> Run:
    return Run(encode(table(xy, "a polyline"), decimals), True)


def polygon(outline_or_rings: Any, decimals: int | None) -> Polygon:
    if not isinstance(outline_or_rings, Iterable) or isinstance(outline_or_rings, Set):
        raise InputError(f"a polygon is a ring or a list of rings, not {outline_or_rings!r:.60}")
    items = list(outline_or_rings)
    is_outline = not items or as_array(items[0]).ndim < 2
    rings = [table(ring, "a ring") for ring in ([items] if is_outline else items)]
    xy = rings[0] if len(rings) == 1 else np.concatenate([ring.astype(object) for ring in rings])
    return Polygon(encode(xy, decimals), np.array([len(r) for r in rings], np.uintp).tobytes())


def is_geometry(source: object) -> bool:
    """Looks at the class first, since Shapely's property lists every coordinate."""
    return (isinstance(source, Mapping) or hasattr(type(source), "__geo_interface__")
            or hasattr(source, "__geo_interface__"))


class _Geometries:
    """Takes apart mappings in the manner of GeoJSON, whose floats are binary values."""

    def __init__(self, decimals: int | None) -> None:
        self.decimals = decimals
        self.points: list[Any] = []
        self.has_heights = False
        self.lacks_geometry = 0

    def plane(self, positions: Any) -> list[Any]:
        self.has_heights |= any(len(position) > 2 for position in positions)
        return [position[:2] for position in positions]

    def shapes(self, source: Any) -> Iterator[Shape]:
        if getattr(source, "is_empty", None) is True:
            return  # Shapely 1.8 cannot describe an empty point.
        item = getattr(source, "__geo_interface__", source)
        if item is None:
            self.lacks_geometry += 1
            return
        kind = item["type"]
        if kind == "Feature":
            yield from self.shapes(item["geometry"])
        elif kind in ("FeatureCollection", "GeometryCollection"):
            for member in item["features" if kind == "FeatureCollection" else "geometries"]:
                yield from self.shapes(member)
        elif kind.startswith("Multi"):
            for coordinates in item["coordinates"]:
                yield from self.simple(kind.removeprefix("Multi"), coordinates)
        else:
            yield from self.simple(kind, item["coordinates"])

    def simple(self, kind: str, coordinates: Any) -> Iterator[Shape]:
        if kind not in ("Point", "LineString", "LinearRing", "Polygon"):
            raise InputError(f"{kind!r:.60} is no type of geometry")
        if len(coordinates) == 0:
            return
        if kind == "Point":
            self.points.append(coordinates)
        elif kind == "Polygon":
            yield polygon([self.plane(ring) for ring in coordinates], self.decimals)
        else:
            yield polyline(self.plane(coordinates), self.decimals)


def geometries(sources: Iterable[object], decimals: int | None) -> list[Shape]:
    reader = _Geometries(decimals)
    try:
        shapes = [shape for source in sources for shape in reader.shapes(source)]
        if reader.points:
            shapes.append(points(reader.plane(reader.points), decimals))
    except KeyError as error:
        raise InputError(f"a geometry lacks its member {error}") from None
    except (TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"a geometry is malformed: {error}") from None
    if reader.has_heights:
        warn("heights were dropped")
    if reader.lacks_geometry:
        warn(f"features without a geometry were left out: {reader.lacks_geometry}")
    return shapes
