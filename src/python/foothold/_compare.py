"""Holding floats or another program against the exact free space, and shrinking a terrain."""
import json
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _files, _native
from ._call import run
from ._errors import InputError, Note
from ._numbers import ExactPoint, Number, double, exact_point
from ._result import options
from ._shapes import Written
from ._terrain import Terrain, as_terrain, counted, wkt_of


@dataclass(frozen=True)
class Decision:
    """A sign that doubles got wrong. A positive one answers the question with yes, and 0 is a tie.

    The question calls the footholds A, B, C and so on.
    """
    predicate: str
    question: str
    footholds: tuple[ExactPoint, ...]
    float_value: float
    float_sign: int
    true_sign: int
    at: tuple[float, float]


@dataclass(frozen=True)
class Difference:
    """One way in which the other result differs, such as "hole_lost". What it lacks is None."""
    kind: str
    at: tuple[float, float] | None
    distance: float | None
    decision: Decision | None


def _place(pair: list[float]) -> tuple[float, float]:
    return float(str(pair[0])), float(str(pair[1]))


def _difference(found: dict[str, Any]) -> Difference:
    said = found["decision"]
    decision = said and Decision(
        said["predicate"], said["question"], tuple(map(exact_point, said["footholds"])),
        float(said["float_value"]), said["float_sign"], said["true_sign"], _place(said["at"]))
    at = found["at"] and _place(found["at"])
    return Difference(found["kind"], at, found["distance"], decision)


class Comparison(_files.Report):
    """What compare() found. str() gives the command's report.

    `agree` says whether there are no `differences`. `exact` and `other` map "components", "holes",
    "isolated_points", "area" and "seconds" to numbers. `area_error` is the other's area less the
    exact one, to within `area_error_within`. What does not exist is None.
    """

    def __init__(self, capsule: object) -> None:
        super().__init__(_native.comparison_write, capsule)
        report = json.loads(self.dumps())
        self.agree: bool = report["agree"]
        self.differences = tuple(map(_difference, report["differences"]))
        self.exact: dict[str, float | None] = report["exact"]
        self.other: dict[str, float | None] = report["other"]
        self.area_error: float | None = report["area_error"]
        self.area_error_within: float | None = report["area_error_within"]

    def __repr__(self) -> str:
        return f"<Comparison: {counted(len(self.differences), 'difference')}>"


def _tolerance(tolerance: Number | None) -> float:
    if tolerance is None:
        return 0
    value = double(tolerance)
    if not value > 0:
        raise InputError(f"the tolerance must be a positive number, not {tolerance!r:.60}")
    return value


def compare(terrain: object, reach: Number, *, against: object = None,
            tolerance: Number | None = None, decimals: int | None = None,
            digits: int = 9) -> Comparison:
    """Finds where the float build differs from the exact free space, and what doubles got wrong.

    `against` takes its place: another program's result, as Shapely geometry, a path, or whatever
    else Terrain() takes. It need not be valid. `tolerance` is how far a boundary may stray, by
    default a thousandth of the reach. The other arguments are those of freespace().
    """
    chosen = options(reach, decimals, digits)
    theirs = None if against is None else as_terrain(against, None)._capsule
    ours = as_terrain(terrain, decimals)._capsule
    return Comparison(run(_native.comparison_compute, ours, chosen, theirs, _tolerance(tolerance)))


def _parsed(wkt: bytes) -> Terrain:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Note)
        return Terrain()._build([Written(wkt, b"<shrunk>")])


def shrink(terrain: object, test: Callable[[Terrain], object] | None = None, *,
           reach: Number | None = None, tolerance: Number | None = None,
           decimals: int | None = None) -> Terrain:
    """Cuts a terrain down for as long as `test` of it stays true.

    In the end, removing any one geometry, hole or corner, or shortening any one number, makes the
    test false. Give a `reach` in place of a test to keep that compare() finds a difference.
    """
    whole = as_terrain(terrain, decimals)._capsule
    if test is None and reach is not None:
        return _parsed(wkt_of(run(_native.terrain_shrink_float_failure, whole,
                                  options(reach, decimals), _tolerance(tolerance))))
    if not callable(test) or reach is not None or tolerance is not None:
        raise InputError("shrink() takes either a function to test with, or reach= and tolerance=")
    chunks: list[bytes] = []
    shows: Callable[[Terrain], object] = test

    def judge() -> object:
        candidate = _parsed(b"".join(chunks))
        chunks.clear()
        return shows(candidate)

    return _parsed(wkt_of(run(_native.terrain_shrink, whole, chunks.append, judge)))
