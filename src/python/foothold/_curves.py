"""The conchoids and ellipses that the middle of a ladder traces, on their own."""
from decimal import Decimal

import numpy as np

from . import _native
from ._call import run, whole
from ._numbers import (MOST_DIGITS, Floats, Number, as_array, decimal, double, joined, length_text,
                       points_from, rows, table, text)
from ._result import KINDS


class Curve:
    """One maximal part of a conchoid or an ellipse, as the simplest thing that it is.

    kind    segment, circle, ellipse, conchoid or point
    closed  whether it is a point, or a whole circle or ellipse
    """

    def __init__(self, numbers: str, part: int, capsule: object = None) -> None:
        self._numbers, self._part = numbers, part
        self._capsule = capsule or run(_native.curve_build, numbers)
        kinds, closed = _native.curve_parts(self._capsule)
        self.kind, self.closed = KINDS[kinds[part]], bool(closed[part])

    def point(self, share: object) -> Floats:
        """The point at each share of the part, from 0 at its start to 1 at its end."""
        shares = as_array(share)
        doubles = np.array([double(value) for value in shares.flat], np.float64)
        xy, = run(_native.curve_points, self._capsule, self._part, doubles.tobytes())
        return points_from(xy).reshape(*shares.shape, 2)

    def point_digits(self, share: Number, digits: int) -> tuple[Decimal, Decimal]:
        """One point to so many significant digits."""
        x, y = run(_native.curve_digits, self._capsule, self._part, text(share),
                   whole(digits, "digits", 1, MOST_DIGITS))
        return decimal(x), decimal(y)

    def flatten(self, tolerance: Number) -> Floats:
        """An (n, 2) polyline: no point of either is farther than the tolerance from the other."""
        return points_from(run(_native.curve_flatten, self._capsule, self._part, double(tolerance)))

    def __reduce__(self) -> tuple[object, ...]:
        return Curve, (self._numbers, self._part)

    def __repr__(self) -> str:
        start, end = (f"({x:g}, {y:g})" for x, y in self.point([0, 1]))
        return f"<Curve: {self.kind} {start} to {end}>"


def _wall(wall: object) -> list[object]:
    ends = rows(wall, "a wall", 4).reshape(2, 2) if as_array(wall).shape == (4,) else wall
    return list(table(ends, "a wall", 2).flat)


def _parts(contacts: list[object], reach: Number, decimals: int | None) -> list[Curve]:
    numbers = joined([*(text(value, decimals) for value in contacts),
                      length_text(reach, "reach", decimals)])
    capsule = run(_native.curve_build, numbers)
    return [Curve(numbers, part, capsule) for part in range(len(_native.curve_parts(capsule)[0]))]


def conchoid(corner: object, wall: object, reach: Number, *,
             decimals: int | None = None) -> list[Curve]:
    """What the middle of a segment twice the reach long traces, with one end on a wall and a
    corner in its other half. A wall is two points."""
    return _parts([*table(corner, "the corner", 1).flat, *_wall(wall)], reach, decimals)


def ellipse(first: object, second: object, reach: Number, *,
            decimals: int | None = None) -> list[Curve]:
    """What the middle of a segment twice the reach long traces, with an end on each wall."""
    return _parts([*_wall(first), *_wall(second)], reach, decimals)
