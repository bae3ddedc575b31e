"""The least reach at which the spider gets from one place to another."""
from dataclasses import dataclass
from fractions import Fraction

from . import _native
from ._call import run, whole
from ._numbers import ExactPoint, exact_point, nearest_float, point_text
from ._terrain import as_terrain


@dataclass(frozen=True)
class LeastReach:
    """A least reach. float() gives the middle of its bounds.

    exact   a text that `reach=` takes; "0" if every reach will do, and otherwise None with walls
    bounds  two numbers that enclose it, of which the higher is enough
    neck    a place on the way that no lesser reach gets past; with walls, an estimate
    """
    exact: str | None
    bounds: tuple[Fraction, Fraction]
    neck: ExactPoint | None

    def __float__(self) -> float:
        return nearest_float((self.bounds[0] + self.bounds[1]) / 2)


def least_reach(terrain: object, start: object, goal: object = None, *, digits: int = 9,
                decimals: int | None = None) -> LeastReach | None:
    """The least reach at which the free space joins two places, or holds the one.

    It is None if no reach will do, because a place is outside the convex hull of the terrain.
    """
    found = run(_native.least_reach, as_terrain(terrain, decimals)._capsule,
                point_text(start, "the start", decimals),
                (None, None) if goal is None else point_text(goal, "the goal", decimals),
                whole(digits, "digits", 1, 200))
    if found is None:
        return None
    exact, bounds, neck = found
    return LeastReach(exact, exact_point(bounds), None if neck[0] is None else exact_point(neck))
