"""Walks, and planning one for any robot."""
import json
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from . import _native, _plot
from ._call import position, run
from ._files import Writable, optional
from ._numbers import (ExactPoint, Floats, Indices, Number, exact_point, fraction, indices_from,
                       nearest_float, point_text, points_from)
from ._result import Result, lazy, options
from ._robot import LEGS, Robot, chosen_robot
from ._terrain import Terrain, as_terrain, counted, terrain_of

# A notebook shows no picture of a walk whose JSON, which holds the terrain, is longer.
_MOST_SHOWN_BYTES = 500_000


class Step(NamedTuple):
    """One step, exactly: the feet by leg, None for the lifted one, and where the body goes."""
    feet: tuple[ExactPoint | None, ...]
    to: ExactPoint


def _unpickle(saved: bytes) -> "Walk":
    return Walk(run(_native.result_load, saved, b"<pickle>")[1])


class Walk(Writable):
    """A walk on four legs, or the reason why there is none. It is true if one was found.

    In each step one leg is lifted, and the body moves straight while the others support it.
    plan(), FreeSpace.plan() and load() make one.
    """

    def __init__(self, capsule: object, space: Result | None = None) -> None:
        self._capsule, self._space = capsule, space
        self._summary = json.loads(self.to_bytes(summary=True))

    def _capsules(self, format: str) -> tuple[object, object]:
        """The spider's walk is drawn over its free space."""
        if format == "svg" and self._space is None and "robot" not in self._summary:
            self._space = Result(run(_native.freespace_compute, self.terrain._capsule,
                                     options(self._summary["reach"], None)))
        return self._space and self._space.capsule, self._capsule

    @property
    def status(self) -> str:
        """found, unstable_start, unstable_goal, disconnected, no_finite_gait or no_gait."""
        return str(self._summary["status"])

    @property
    def reason(self) -> str:
        """Why there is no walk, or "" if there is one."""
        return str(self._summary.get("reason", ""))

    @property
    def start(self) -> ExactPoint:
        """Where the body starts, exactly."""
        return exact_point(self._summary["from"])

    @property
    def goal(self) -> ExactPoint:
        """Where the body is to go, exactly."""
        return exact_point(self._summary["to"])

    @property
    def robot(self) -> Robot:
        """The robot that it is for, which may be the spider."""
        described = self._summary.get("robot")
        if described is None:
            return Robot(self._summary["reach"])
        return Robot(described["legs"], described["hips"], described["margin"])

    @property
    def terrain(self) -> Terrain:
        """The footholds that it walks on. Shapes that overlapped are merged."""
        return terrain_of(self)

    def _figure(self, name: str, otherwise: Any) -> Any:
        return self._summary.get("summary", {}).get(name, otherwise)

    @property
    def length_bounds(self) -> tuple[Fraction, Fraction]:
        """Two numbers that enclose the length of the body's path; zeros if there is none."""
        return exact_point(self._figure("length", ("0", "0")))

    @property
    def length(self) -> float:
        """The middle of length_bounds."""
        low, high = self.length_bounds
        return nearest_float((low + high) / 2)

    @property
    def margin(self) -> Fraction:
        """Not above the least distance from the body to a side of its triangle of feet."""
        return fraction(self._figure("margin", "0"))

    @property
    def has_fewest_steps(self) -> bool:
        """Whether the fewest steps were asked for, and it is proved that no walk has fewer."""
        return bool(self._figure("fewest_steps", False))

    @lazy
    def _arrays(self) -> tuple[Indices, Floats, Floats]:
        lifted, ends, feet = _native.plan_steps(self._capsule)
        start = np.array([nearest_float(number) for number in self.start]).tobytes()
        return (indices_from(lifted), points_from(start + ends if ends else b""),
                points_from(feet).reshape(-1, LEGS, 2))

    @property
    def lifted(self) -> Indices:
        """(steps,): the leg that is in the air."""
        return self._arrays[0]

    @property
    def body(self) -> Floats:
        """(steps + 1, 2): the start, then the body after each step. Empty if there is no walk."""
        return self._arrays[1]

    @property
    def feet(self) -> Floats:
        """(steps, 4, 2): where each leg stands during each step, and NaN for the lifted one."""
        return self._arrays[2]

    def __len__(self) -> int:
        return len(self.lifted)

    def __getitem__(self, step: int) -> Step:
        index = position(step, len(self), "step")
        *feet, to = map(exact_point, _native.plan_step_exact(self._capsule, index))
        lifted = self.lifted[index]
        return Step(tuple(None if leg == lifted else foot for leg, foot in enumerate(feet)), to)

    def verify(self) -> None:
        """Checks each step, or the reason for none, and raises VerificationError if it is wrong."""
        run(_native.plan_verify, self._capsule)

    def to_shapely(self) -> Any:
        """The body's path as a LineString, which is empty if there is none, or as a Point."""
        return optional("shapely.wkb").loads(self.to_bytes("wkb"))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The FeatureCollection that GeoJSON holds."""
        return dict(json.loads(self.to_bytes("geojson")))

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the path and the feet on Matplotlib's axes, and returns them."""
        ax = _plot.axes(ax)
        _plot.walk(ax, self.body, self.feet, style)
        return ax

    def _repr_svg_(self) -> str | None:
        return self.dumps("svg") if len(self.to_bytes()) <= _MOST_SHOWN_BYTES else None

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (self.to_bytes(),)

    def __repr__(self) -> str:
        if not self:
            return f"<Walk {self.status}: {self.reason}>"
        return f"<Walk found: {counted(len(self), 'step')}, length {self.length:.6g}>"


def plan(terrain: object, start: object, goal: object, *, robot: Robot | None = None,
         reach: Number | None = None, fewest_steps: bool = False,
         decimals: int | None = None) -> Walk:
    """A walk between two points for a robot, or for the spider of a reach.

    A proved "no" is a Walk too: see its status. Where neither a walk nor a proof is found, this
    raises LimitError. The fewest steps are a true minimum among point footholds.
    """
    walker = chosen_robot(robot, reach, decimals)
    ends = point_text(start, "the start", decimals), point_text(goal, "the goal", decimals)
    ground = as_terrain(terrain, decimals)
    return Walk(run(_native.plan_for_robot, ground._capsule, walker._capsule, *ends, fewest_steps))
