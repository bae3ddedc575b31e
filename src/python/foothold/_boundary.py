"""Views of a free space's edges and components. Each keeps the free space alive."""
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import position, run
from ._numbers import (ExactPoint, Flags, Floats, Indices, Names, Number, double, exact_point,
                       indices_from, points_from)
from ._result import Count, Result
from ._terrain import counted

Item = TypeVar("Item")


class _Part:
    def __init__(self, result: Result, index: int) -> None:
        self._result = result
        self.index = index

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash((self._result, self.index))


class _Parts(Sequence[Item]):
    _count: ClassVar[Count]
    _item: ClassVar[Any]

    def __init__(self, result: Result) -> None:
        self._result = result

    def __len__(self) -> int:
        return self._result.count(self._count)

    @overload
    def __getitem__(self, index: int) -> Item: ...

    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        return self._item(self._result, position(index, len(self), self._item.__name__.lower()))

    def __repr__(self) -> str:
        return f"<{counted(len(self), self._item.__name__.lower())}>"


@dataclass(frozen=True)
class EdgeCurve:
    """The exact curve of an edge. `form` says how its sites a, b, c and d define it.

    line            the line from a to b
    offset          that line, moved by the reach to its right
    about_site      the circle of the reach about a
    about_crossing  the same about the crossing of the perpendicular lines ab and cd
    ellipse         the middles of segments twice the reach long with an end on each of ab and cd
    conchoid        of the line ab and the corner c; `branch` tells two branches apart

    `centre` is that of a circle or an ellipse, or a conchoid's corner.
    """
    form: str
    sites: tuple[ExactPoint, ...]
    centre: ExactPoint | None
    branch: int


class Edge(_Part):
    """A maximal piece of the boundary. The free space is on its left, unless it is an antenna."""

    @property
    def kind(self) -> str:
        """segment, circle, ellipse or conchoid."""
        return str(self._result.edges[1][self.index])

    @property
    def ends(self) -> tuple[int, int]:
        """The vertices that it runs from and to."""
        start, end = self._result.edges[0][self.index].tolist()
        return start, end

    @property
    def antenna(self) -> bool:
        """Whether the free space is on neither side."""
        return bool(self._result.edges[2][self.index])

    @property
    def component(self) -> int:
        """The index of the component that it lies in."""
        return int(self._result.vertices[1][self.ends[0]])

    @property
    def centre(self) -> tuple[float, float] | None:
        """That of a circle or an ellipse, or the corner of a conchoid."""
        x, y = self._result.curves[3][self.index].tolist()
        return None if np.isnan(x) else (x, y)

    @property
    def curve(self) -> EdgeCurve:
        """The curve that it follows, exactly, with the footholds that define it."""
        forms, sites, branches, _ = self._result.curves
        capsule = self._result.capsule
        points = tuple(exact_point(_native.site_exact(capsule, site))
                       for site in sites[self.index].tolist() if site >= 0)
        centre = self.centre and exact_point(_native.edge_centre_exact(capsule, self.index))
        return EdgeCurve(str(forms[self.index]), points, centre, int(branches[self.index]))

    def flatten(self, tolerance: Number | None = None) -> Floats:
        """An (n, 2) polyline within the tolerance, by default a thousandth of the reach."""
        stray = self._result.reach / 1000 if tolerance is None else double(tolerance)
        return points_from(run(_native.edge_flatten, self._result.capsule, self.index, stray))

    def __repr__(self) -> str:
        start, end = (f"({x:g}, {y:g})" for x, y in self._result.vertices[0][list(self.ends)])
        return f"<Edge {self.index}: {self.kind} {start} to {end}{', antenna' * self.antenna}>"


class Edges(_Parts[Edge]):
    """A sequence of Edge, with read-only arrays over all. As an array itself, it is `ends`."""
    _count, _item = Count.EDGES, Edge

    @property
    def ends(self) -> Indices:
        """(n, 2): the vertices that each runs from and to."""
        return self._result.edges[0]

    @property
    def kind(self) -> Names:
        """(n,): segment, circle, ellipse or conchoid."""
        return self._result.edges[1]

    @property
    def antenna(self) -> Flags:
        """(n,): whether the free space is on neither side."""
        return self._result.edges[2]

    @property
    def form(self) -> Names:
        """(n,): how the sites define each curve. See EdgeCurve."""
        return self._result.curves[0]

    @property
    def sites(self) -> Indices:
        """(n, 4): the indices in FreeSpace.sites that define each curve, and -1 for no more."""
        return self._result.curves[1]

    @property
    def centre(self) -> Floats:
        """(n, 2): of circles and ellipses, the corners of conchoids, and NaN for segments."""
        return self._result.curves[3]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.ends, dtype)


class Component(_Part):
    """A connected part of the free space. It may be a single point."""

    @property
    def area(self) -> float:
        """Rounded to 8 significant digits."""
        return float(self._result.components[0][self.index])

    @property
    def holes(self) -> int:
        """How many holes it surrounds."""
        return int(self._result.components[1][self.index])

    @property
    def vertices(self) -> Indices:
        """The indices of its vertices."""
        return np.flatnonzero(self._result.vertices[1] == self.index)

    @property
    def edges(self) -> Indices:
        """The indices of its edges, antennas included."""
        return np.flatnonzero(self._result.vertices[1][self._result.edges[0][:, 0]] == self.index)

    @property
    def faces(self) -> list[list[Indices]]:
        """The connected parts of its interior. Each is its rings of edges, the outline first."""
        return [[indices_from(ring) for ring in rings]
                for rings in _native.faces_of(self._result.faces, self.index)]

    def __repr__(self) -> str:
        return f"<Component {self.index}: area {self.area:g}, {counted(self.holes, 'hole')}>"


class Components(_Parts[Component]):
    """A sequence of Component, with read-only arrays over all."""
    _count, _item = Count.COMPONENTS, Component

    @property
    def area(self) -> Floats:
        """(n,): each rounded to 8 significant digits."""
        return self._result.components[0]

    @property
    def holes(self) -> Indices:
        """(n,): how many holes each surrounds."""
        return self._result.components[1]
