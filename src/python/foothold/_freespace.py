"""The free space of a terrain."""
import json
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from . import _native, _plot
from ._boundary import Components, Edges
from ._call import position, run, whole
from ._files import Writable, optional
from ._numbers import (MOST_DIGITS, ExactPoint, Flags, Floats, Indices, Number, decimal, encode,
                       exact_point, fraction, indices_from, names_from, nearest_float, point_text)
from ._result import ARITHMETICS, Count, Result, options
from ._statistics import Statistics
from ._terrain import Terrain, as_terrain, counted, query_points, terrain_of
from ._walk import Walk

# By fh_measure and fh_where.
_AREA, _PERIMETER, _ANTENNA_LENGTH = range(3)
_PLACES = "outside", "boundary", "inside"

# A notebook shows no picture of more vertices and footholds than this, unless it is asked to.
_MOST_SHOWN = 50_000


class Location(NamedTuple):
    """Where points lie: "inside", "boundary" or "outside", and the component or else -1."""
    where: Any
    component: Any


class FreeSpace(Writable):
    """The places where the spider is stable. It never changes, and its arrays are read-only.

    freespace() and load() make one.
    """

    def __init__(self, result: Result) -> None:
        if not isinstance(result, Result):
            raise TypeError("a FreeSpace is made by foothold.freespace() or foothold.load()")
        self._result = result

    def _capsules(self, format: str) -> tuple[object, object]:
        return self._result.capsule, None

    @property
    def reach(self) -> float:
        """The length of a leg, rounded."""
        return self._result.reach

    @property
    def reach_exact(self) -> str:
        """The length of a leg as a decimal, p/q or sqrt(Q), which `reach=` takes."""
        return self._result.reach_text

    @property
    def arithmetic(self) -> str:
        """"exact", or "float" for a result that may be wrong."""
        return ARITHMETICS[self._result.arithmetic]

    def _bounds(self, measure: int) -> tuple[Fraction, Fraction]:
        low, high = _native.freespace_measure(self._result.capsule, measure)
        return fraction(low), fraction(high)

    def _middle(self, measure: int) -> float:
        low, high = self._bounds(measure)
        return nearest_float((low + high) / 2)

    @property
    def area(self) -> float:
        """The middle of area_bounds."""
        return self._middle(_AREA)

    @property
    def area_bounds(self) -> tuple[Fraction, Fraction]:
        """Two numbers that enclose the area, to the digits asked for."""
        return self._bounds(_AREA)

    @property
    def perimeter(self) -> float:
        """The middle of perimeter_bounds."""
        return self._middle(_PERIMETER)

    @property
    def perimeter_bounds(self) -> tuple[Fraction, Fraction]:
        """Two numbers that enclose the length of the edges that are not antennas."""
        return self._bounds(_PERIMETER)

    @property
    def antenna_length(self) -> float:
        """The middle of antenna_length_bounds."""
        return self._middle(_ANTENNA_LENGTH)

    @property
    def antenna_length_bounds(self) -> tuple[Fraction, Fraction]:
        """Two numbers that enclose the length of the antennas."""
        return self._bounds(_ANTENNA_LENGTH)

    @property
    def components(self) -> Components:
        """The connected parts. An isolated point is one."""
        return Components(self._result)

    @property
    def holes(self) -> int:
        """How many bounded parts lie outside."""
        return self._result.count(Count.HOLES)

    @property
    def isolated_points(self) -> int:
        """How many components are single points."""
        return self._result.count(Count.ISOLATED_POINTS)

    @property
    def vertices(self) -> Floats:
        """(n, 2): the vertices of the boundary and the isolated points, rounded to nearest."""
        return self._result.vertices[0]

    @property
    def vertex_components(self) -> Indices:
        """(n,): the component of each vertex."""
        return self._result.vertices[1]

    @property
    def edges(self) -> Edges:
        """The edges of the boundary."""
        return Edges(self._result)

    @property
    def statistics(self) -> Statistics | None:
        """The time of each phase and the counts of decisions, or None if it was loaded."""
        return self._result.statistics

    @property
    def terrain(self) -> Terrain:
        """Its footholds, for another reach or robot. Shapes that overlapped are merged."""
        return terrain_of(self)

    @property
    def sites(self) -> Floats:
        """(n, 2): the footholds that stand alone and the ends of walls, not in the order given."""
        return self._result.terrain[0]

    @property
    def walls(self) -> Indices:
        """(n, 2): the sites at the ends of each segment that bounds the terrain."""
        return self._result.terrain[1]

    @property
    def wall_is_solid(self) -> Flags:
        """(n,): whether a region of footholds lies on the left of each wall."""
        return self._result.terrain[2]

    def site_exact(self, site: int) -> ExactPoint:
        """A site as two Fractions."""
        index = position(site, len(self.sites), "site")
        return exact_point(_native.site_exact(self._result.capsule, index))

    def _vertex(self, vertex: int) -> int:
        return position(vertex, self._result.count(Count.VERTICES), "vertex")

    def vertex_digits(self, vertex: int, digits: int) -> tuple[Decimal, Decimal]:
        """A vertex to so many significant digits, right to one unit in the last."""
        x, y = run(_native.vertex_digits, self._result.capsule, self._vertex(vertex),
                   whole(digits, "digits", 1, MOST_DIGITS))
        return decimal(x), decimal(y)

    def vertex_definition(self, vertex: int) -> dict[str, Any]:
        """A vertex exactly, as in the saved JSON: {"circles": [3, 5], "side": 1}, for one."""
        chunks: list[bytes] = []
        run(_native.vertex_write, self._result.capsule, self._vertex(vertex), chunks.append)
        return dict(json.loads(b"".join(chunks))["exact"])

    def _locate(self, xy: object, decimals: int | None) -> tuple[bytes, Any]:
        points = query_points(xy)
        where, components = run(_native.locate, self._result.locator, encode(points, decimals))
        return where, indices_from(components).reshape(points.shape[:-1])

    def locate(self, xy: object, *, decimals: int | None = None) -> Location:
        """Where each point of an array of shape (..., 2) lies, exactly. One point gives scalars.

        The points may also be Shapely's, or those of a path or a Terrain, in their order.
        """
        codes, components = self._locate(xy, decimals)
        where = names_from(codes, np.intc, _PLACES).reshape(components.shape)
        if components.ndim == 0:
            return Location(where.item(), components.item())
        return Location(where, components)

    def contains(self, xy: object, *, decimals: int | None = None) -> Any:
        """Whether each point is in the free space, boundary included. One point gives a bool."""
        found = self._locate(xy, decimals)[1] >= 0
        return found if found.ndim else bool(found)

    def __contains__(self, point: object) -> bool:
        return bool(self.contains(point_text(point, "the point", None)))

    def plan(self, start: object, goal: object, *, decimals: int | None = None) -> Walk:
        """The spider's walk between two points, or the reason for none. See Walk.status."""
        return Walk(run(_native.plan_compute, self._result.capsule,
                        point_text(start, "the start", decimals),
                        point_text(goal, "the goal", decimals)), self._result)

    def verify(self) -> None:
        """Checks it against the definition, and raises VerificationError if it is wrong."""
        run(_native.freespace_verify, self._result.capsule)

    def to_shapely(self, tolerance: Number | None = None) -> Any:
        """A valid Shapely geometry within the tolerance, by default a thousandth of the reach.

        It is a Polygon or a MultiPolygon where one can hold it all. Otherwise, as with antennas and
        isolated points, it is a GeometryCollection of the parts of each component.
        """
        collection = optional("shapely.wkb").loads(self.to_bytes("wkb", tolerance=tolerance))
        parts = [part for member in collection.geoms for part in getattr(member, "geoms", [member])]
        if not parts or any(part.geom_type != "Polygon" for part in parts):
            return collection
        whole = parts[0] if len(parts) == 1 else optional("shapely.geometry").MultiPolygon(parts)
        return whole if whole.is_valid else collection

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The FeatureCollection that GeoJSON holds."""
        return dict(json.loads(self.to_bytes("geojson")))

    def plot(self, ax: Any = None, *, terrain: bool = True, tolerance: Number | None = None,
             **style: Any) -> Any:
        """Draws it on Matplotlib's axes, and returns them. `style` is for the area's patch."""
        ax = _plot.axes(ax)
        _plot.features(ax, json.loads(self.to_bytes("geojson", tolerance=tolerance)), style)
        if terrain:
            _plot.terrain(ax, self.sites, self.walls)
        return ax

    def _repr_svg_(self) -> str | None:
        if self._result.count(Count.VERTICES) + len(self.sites) > _MOST_SHOWN:
            return None
        return self.dumps("svg")

    def __repr__(self) -> str:
        doubt = "" if self.arithmetic == "exact" else ", in floats and not certified"
        reach = self.reach_exact if len(self.reach_exact) < 20 else f"{self.reach:.17g}"
        return (f"<FreeSpace at reach {reach}: {counted(len(self.components), 'component')}, "
                f"{counted(self.holes, 'hole')}, area {self.area:.9g}{doubt}>")


def freespace(terrain: object, reach: Number, *, decimals: int | None = None, digits: int = 9,
              arithmetic: str = "exact") -> FreeSpace:
    """Computes where a spider whose legs have this reach is stable.

    `terrain` is an (n, 2) array, a Shapely geometry, a path, a Terrain, or whatever else Terrain()
    takes. Among points alone the reach may be "sqrt(Q)". `decimals` rounds the floats of both.
    Measures are enclosed to a relative width of 10**-digits. arithmetic="float" runs the same
    algorithm in plain doubles: that may be wrong, or raise NotClosedError.
    """
    chosen = options(reach, decimals, digits, arithmetic)
    footholds = as_terrain(terrain, decimals)
    return FreeSpace(Result(run(_native.freespace_compute, footholds._capsule, chosen)))
