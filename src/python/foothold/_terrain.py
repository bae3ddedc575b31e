"""Terrains, from arrays, geometries, files and rasters."""
import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _files, _memory, _native, _shapes
from ._call import run
from ._errors import InputError, Note
from ._numbers import Number, fraction, length_text, nearest_float, point_text, rows, table
from ._shapes import Content, OfResult, Raster, Run, Shape, Written


class Terrain:
    """The footholds: a union of points, polylines and polygons. It never changes.

    Each source is an (n, 2) array or list of points, a Shapely geometry, anything else with
    `__geo_interface__` or such a mapping, a list of geometries, a path, an open file, or a Terrain.
    A polyline is a list of points. A polygon is its outline, or a list of rings with the outline
    first. Shapes may repeat, touch, cross and overlap. `a | b` is the union of two terrains.
    """

    def __init__(self, *sources: object, points: object = None, polylines: Iterable[object] = (),
                 polygons: Iterable[object] = (), decimals: int | None = None) -> None:
        shapes = [shape for source in sources for shape in _shapes_of(source, decimals)]
        if points is not None:
            shapes.append(_shapes.points(points, decimals))
        shapes += [_shapes.polyline(polyline, decimals) for polyline in polylines]
        shapes += [_shapes.polygon(polygon, decimals) for polygon in polygons]
        self._build(shapes)

    def _build(self, shapes: list[Shape]) -> "Terrain":
        capsule = _native.terrain_new()
        for shape in shapes:
            shape.add_to(capsule)
        self._shapes, self._capsule = shapes, capsule
        return self

    @classmethod
    def read(cls, file: _files.File, *, columns: str | Iterable[str | int] | None = None,
             delimiter: str | None = None, decimal: str | None = None, skip_missing: bool = False,
             numbered_header: bool = False) -> "Terrain":
        """Reads a path or an open file in any of the command's formats, with its options.

        `columns` are those of x and y, or one of geometries, by name or counted from 1.
        """
        if not (columns is None or isinstance(columns, str)):
            columns = ",".join(map(str, columns))
        how = columns, delimiter, decimal, skip_missing, numbered_header
        return cls()._build([Content(*_files.read(file), how)])

    @classmethod
    def parse(cls, content: str | bytes, name: str = "<text>") -> "Terrain":
        """Reads what a file would hold, such as WKT. Messages call it `name`."""
        return cls()._build([Content(_files.as_bytes(content), os.fsencode(name))])

    @classmethod
    def from_raster(cls, cells: object, cell_size: Number, origin: object = (0, 0), *,
                    decimals: int | None = None) -> "Terrain":
        """The closed squares of the true cells of a boolean array.

        cells[row, column] has its least corner at origin + cell_size * (column, row), exactly. So y
        grows with the row, as in a ROS occupancy grid; give an image as image[::-1].
        """
        grid = np.asarray(np.ma.filled(cells, False))  # type: ignore[no-untyped-call]
        if grid.ndim != 2:
            raise InputError(f"a raster has two axes, not shape {grid.shape}")
        _memory.check_copy(2 * grid.size)
        if grid.dtype.kind not in "biuf" or grid.dtype != bool and not np.isin(grid, (0, 1)).all():
            raise InputError("a raster must be boolean: compare it first, as in grid == 0")
        numbers = (*point_text(origin, "the origin", decimals),
                   length_text(cell_size, "cell size", decimals))
        return cls()._build([Raster((grid != 0).tobytes(), grid.shape[1], numbers)])

    def to_wkt(self) -> str:
        """The geometries as they were given, one on a line, with exact numbers."""
        return wkt_of(self._capsule).decode()

    def to_shapely(self) -> Any:
        """The same as a GeometryCollection, rounded to floats."""
        rounded = re.sub(r"-?\d+/\d+", lambda match: repr(nearest_float(fraction(match[0]))),
                         self.to_wkt())
        shapes = map(_files.optional("shapely.wkt").loads, rounded.splitlines())
        return _files.optional("shapely.geometry").GeometryCollection(
            [shape for shape in shapes if not shape.is_empty])

    def __or__(self, other: object) -> "Terrain":
        return Terrain(self, other)

    def __getstate__(self) -> tuple[list[Shape]]:
        return (self._shapes,)

    def __setstate__(self, state: tuple[list[Shape]]) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Note)
            self._build(*state)

    def __repr__(self) -> str:
        counts: Counter[str] = Counter()
        for shape in self._shapes:
            if isinstance(shape, Run) and not shape.joined:
                xy = shape.xy
                counts["point"] += xy.count("\0") // 2 if isinstance(xy, str) else len(xy) // 16
            elif isinstance(shape, Written):
                counts += Counter({kind: shape.data.count(word + b" (") for word, kind in (
                    (b"POINT", "point"), (b"LINESTRING", "polyline"), (b"POLYGON", "polygon"))})
            else:
                kinds = {Run: "polyline", Raster: "raster", Content: "file", OfResult: "result"}
                counts[kinds.get(type(shape), "polygon")] += 1
        parts = ", ".join(counted(count, kind) for kind, count in counts.items())
        return f"<Terrain: {parts or 'empty'}>"


def terrain_of(result: _files.Writable) -> Terrain:
    return Terrain()._build([OfResult(result)])


def wkt_of(capsule: object) -> bytes:
    chunks: list[bytes] = []
    run(_native.terrain_write, capsule, chunks.append)
    return b"".join(chunks)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _lists_geometries(source: Any) -> bool:
    flat = source.ndim == 1 if isinstance(source, np.ndarray) else isinstance(source, list | tuple)
    return flat and len(source) > 0 and _shapes.is_geometry(source[0])


def _is_file(source: object) -> bool:
    return isinstance(source, (str, os.PathLike)) or hasattr(type(source), "read")


def _shapes_of(source: Any, decimals: int | None) -> list[Shape]:
    if isinstance(source, Iterator) and not hasattr(source, "read"):
        source = list(source)
    if isinstance(source, Terrain):
        return [_shapes.with_decimals(shape, decimals) for shape in source._shapes]
    if isinstance(source, _files.Writable):
        raise InputError("a result is no terrain: give result.terrain for its footholds, or "
                         "result.to_shapely() to stand on the result itself")
    if _shapes.is_geometry(source):
        return _shapes.geometries([source], decimals)
    if _lists_geometries(source):
        return _shapes.geometries(source, decimals)
    if _is_file(source):
        return [Content(*_files.read(source))]
    return [_shapes.points(source, decimals)]


def as_terrain(source: object, decimals: int | None) -> Terrain:
    if isinstance(source, Terrain) and decimals is None:
        return source
    return Terrain(source, decimals=decimals)


def query_points(source: Any) -> NDArray[Any]:
    """An array of shape (..., 2), or the points of a file, a Terrain or geometries, in order."""
    if _lists_geometries(source):
        return rows([table(point, "a point", 1)[0] for point in source], "the points")
    if hasattr(source, "geoms"):
        return query_points(list(source.geoms))
    if not (isinstance(source, Terrain) or _is_file(source)):
        return rows(source, "the points")
    wkt = as_terrain(source, None).to_wkt()
    points = re.findall(r"^POINT \((\S+) (\S+)\)$", wkt, re.MULTILINE)
    if len(points) != wkt.count("\n"):
        raise InputError("queries are points, and not lines or polygons")
    return rows(points, "the points")
