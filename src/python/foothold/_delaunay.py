"""The exact Delaunay triangulation, and fixed-radius neighbours."""
from . import _native
from ._call import position, run
from ._numbers import Encoded, Indices, Number, encode, indices_from, length_text, table
from ._terrain import counted


class Neighbours:
    """A list of points for each query, in no particular order.

    self[i] is indices[starts[i]:starts[i + 1]], as in a sparse matrix of compressed rows.
    """

    def __init__(self, starts: Indices, indices: Indices) -> None:
        self.starts, self.indices = starts, indices

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, query: int) -> Indices:
        row = position(query, len(self), "query")
        return self.indices[self.starts[row]:self.starts[row + 1]]

    def __repr__(self) -> str:
        return f"<Neighbours: {len(self.indices)} in {counted(len(self), 'list')}>"


class Delaunay:
    """The triangulation of any points: repeated, all in line, or many on a circle.

    Its read-only arrays name points by their index in the input.

    triangles  (t, 3): the corners of each, counter-clockwise
    across     (t, 3): the triangle opposite each corner, or -1 across the hull
    hull       the points on the boundary of the convex hull, counter-clockwise
    vertex     (n,): for each point the first that equals it, which stands for it
    """

    def __init__(self, points: object, *, decimals: int | None = None) -> None:
        self.__setstate__((encode(table(points, "the points"), decimals),))

    def __getstate__(self) -> tuple[Encoded]:
        return (self._xy,)

    def __setstate__(self, state: tuple[Encoded]) -> None:
        self._xy, = state
        self._capsule, (triangles, across, hull, vertex) = run(_native.delaunay_build, self._xy)
        self.triangles, self.across = indices_from(triangles, 3), indices_from(across, 3)
        self.hull, self.vertex = indices_from(hull), indices_from(vertex)

    def within(self, radius: Number, at: object = None, *,
               decimals: int | None = None) -> Neighbours:
        """The other points within a radius of each point, or the points about each place `at`.

        Points at exactly that distance count.
        """
        places = b"" if at is None else encode(table(at, "the places"), decimals)
        starts, indices = run(_native.delaunay_within, self._capsule,
                              length_text(radius, "radius", decimals), places,
                              len(self.vertex) if at is None else 0)
        return Neighbours(indices_from(starts), indices_from(indices))

    def __repr__(self) -> str:
        return (f"<Delaunay: {counted(len(self.vertex), 'point')}, "
                f"{counted(len(self.triangles), 'triangle')}>")
