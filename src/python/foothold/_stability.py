"""Stability at points, from the terrain alone."""
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._call import run
from ._numbers import ExactPoint, Number, encode, exact_point, point_text
from ._robot import Robot, chosen_robot
from ._terrain import Terrain, as_terrain, query_points


@dataclass(frozen=True)
class Witness:
    """An answer with its proof. It is true if the point is stable.

    Then `feet` are three footholds that support the body, for the legs other than `lifted`.
    Otherwise the closed half-disk about the point that bulges in `direction` holds no foothold. For
    a robot other than the spider no half-disk need be empty, and then there is no direction.
    """
    stable: bool
    feet: tuple[ExactPoint, ...] | None = None
    lifted: int | None = None
    direction: ExactPoint | None = None

    def __bool__(self) -> bool:
        return self.stable


class Stability:
    """An index that tells where the spider of a reach or a robot can stand, with no free space."""

    def __init__(self, terrain: object, reach: Number | None = None, *, robot: Robot | None = None,
                 decimals: int | None = None) -> None:
        chosen = chosen_robot(robot, reach, decimals)
        self.__setstate__((as_terrain(terrain, decimals), chosen))

    def contains(self, xy: object, *, decimals: int | None = None) -> Any:
        """Whether each point of an array of shape (..., 2) is stable. One point gives a bool."""
        points = query_points(xy)
        answers, = run(_native.stability_test, self._capsule, encode(points, decimals))
        stable = np.frombuffer(answers, np.bool_).reshape(points.shape[:-1])
        return stable.copy() if stable.ndim else bool(stable)

    def __contains__(self, point: object) -> bool:
        return bool(self.contains(point_text(point, "the point", None)))

    def witness(self, point: object, *, decimals: int | None = None) -> Witness:
        """Whether one point is stable, with the proof."""
        lifted, texts = run(_native.stability_witness, self._capsule,
                            point_text(point, "the point", decimals))
        points = tuple(map(exact_point, texts))
        if lifted >= 0:
            return Witness(True, points, lifted)
        return Witness(False, direction=points[0] if any(points[0]) else None)

    def __getstate__(self) -> tuple[Terrain, Robot]:
        return self._terrain, self._robot

    def __setstate__(self, state: tuple[Terrain, Robot]) -> None:
        self._terrain, self._robot = state
        self._capsule = run(_native.stability_build, self._terrain._capsule, self._robot._capsule)

    def __repr__(self) -> str:
        return f"<Stability of {self._robot} on {self._terrain}>"
