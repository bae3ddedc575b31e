"""The library's free space, shared by a FreeSpace and the views of its parts."""
from collections.abc import Callable
from enum import IntEnum
from typing import Any, Generic, TypeVar

import numpy as np

from . import _native
from ._call import choice, run, whole
from ._numbers import (Flags, Floats, Indices, Names, Number, indices_from, length_text, names_from,
                       points_from)
from ._statistics import Statistics, statistics_of

Value = TypeVar("Value")

# By the library's enumerations.
ARITHMETICS = "exact", "float"
KINDS = "segment", "circle", "ellipse", "conchoid", "point"
FORMS = "line", "offset", "about_site", "about_crossing", "ellipse", "conchoid"


class Count(IntEnum):
    COMPONENTS = 0
    HOLES = 1
    ISOLATED_POINTS = 2
    VERTICES = 3
    EDGES = 4


class lazy(Generic[Value]):
    """As functools.cached_property, which before Python 3.12 has one lock for all instances."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: Any, owner: object = None) -> Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value: Value = vars(instance).setdefault(self._compute.__name__, self._compute(instance))
        return value


def measure_digits(digits: int) -> int:
    return whole(digits, "digits", 1, 100_000)


def options(reach: Number, decimals: int | None, digits: int = 9,
            arithmetic: str = "exact") -> object:
    return run(_native.options_new, length_text(reach, "reach", decimals),
               measure_digits(digits), choice(arithmetic, "arithmetic", ARITHMETICS))


def _unpickle(saved: bytes, statistics: Statistics | None) -> "Result":
    result = Result(run(_native.result_load, saved, b"<pickle>")[1])
    vars(result)["statistics"] = statistics
    return result


class Result:
    """Fetches each array once, when it is first wanted."""

    def __init__(self, capsule: object) -> None:
        self.capsule = capsule
        self.reach, self.reach_text, self.arithmetic = _native.freespace_settings(capsule)

    def __reduce__(self) -> tuple[object, ...]:
        chunks: list[bytes] = []
        as_json = 1, False, None, False
        run(_native.result_write, self.capsule, None, as_json, chunks.append)
        return _unpickle, (b"".join(chunks), self.statistics)

    def count(self, what: Count) -> int:
        return _native.freespace_count(self.capsule, what)

    @lazy
    def statistics(self) -> Statistics | None:
        return statistics_of(self.capsule)

    @lazy
    def locator(self) -> object:
        return run(_native.locator_build, self.capsule)

    @lazy
    def faces(self) -> object:
        return run(_native.faces_build, self.capsule)

    @lazy
    def terrain(self) -> tuple[Floats, Indices, Flags]:
        sites, walls, solid = run(_native.freespace_terrain, self.capsule)
        return points_from(sites), indices_from(walls, 2), np.frombuffer(solid, np.bool_)

    @lazy
    def components(self) -> tuple[Floats, Indices]:
        areas, holes = run(_native.freespace_components, self.capsule)
        return np.frombuffer(areas, np.float64), indices_from(holes)

    @lazy
    def vertices(self) -> tuple[Floats, Indices]:
        xy, components = run(_native.vertices, self.capsule)
        return points_from(xy), indices_from(components)

    @lazy
    def edges(self) -> tuple[Indices, Names, Flags]:
        ends, kinds, antennas = _native.edges(self.capsule)
        return (indices_from(ends, 2), names_from(kinds, np.intc, KINDS),
                np.frombuffer(antennas, np.bool_))

    @lazy
    def curves(self) -> tuple[Names, Indices, Indices, Floats]:
        forms, sites, branches, centres = run(_native.edge_curves, self.capsule)
        return (names_from(forms, np.int8, FORMS), indices_from(sites, 4),
                np.frombuffer(branches, np.int8), points_from(centres))
