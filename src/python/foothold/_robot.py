"""A robot with a body."""
import re
from decimal import Decimal
from typing import Any

from . import _native
from ._call import run
from ._errors import InputError
from ._numbers import Number, as_array, joined, length_text, table, text

LEGS = 4


class Robot:
    """Four legs, each with a reach and a hip, and a stability margin. The body does not turn.

    `legs` is one reach or four, and `hips` four points relative to the body. Three feet support the
    body if each is within reach of its hip, and their triangle holds the disk of radius `margin`
    about the body. With equal legs, no hips and no margin it is the spider.
    """

    def __init__(self, legs: object, hips: object = None, margin: Number = 0, *,
                 decimals: int | None = None) -> None:
        reaches = as_array(legs)
        if reaches.shape not in ((), (LEGS,)):
            raise InputError(f"legs must be one reach or {LEGS}, not shape {reaches.shape}")
        points = [(0, 0)] * LEGS if hips is None else list(table(hips, "the hips", LEGS))
        lengths = [length_text(reach, "reach", decimals) for reach in reaches.flat]
        self._legs = tuple(lengths if reaches.ndim else lengths * LEGS)
        self._hips = tuple((text(x, decimals), text(y, decimals)) for x, y in points)
        self._margin = length_text(margin, "margin", decimals)
        self._capsule = run(_native.robot_build, joined(
            [*self._legs, *(number for hip in self._hips for number in hip), self._margin]))

    @property
    def legs(self) -> tuple[str, ...]:
        """The four reaches, as exact text."""
        return self._legs

    @property
    def hips(self) -> tuple[tuple[str, str], ...]:
        """The four hips, as exact text."""
        return self._hips

    @property
    def margin(self) -> str:
        """The margin, as exact text."""
        return self._margin

    def __reduce__(self) -> tuple[Any, ...]:
        return Robot, (self.legs, self.hips, self.margin)

    def __repr__(self) -> str:
        legs = ", ".join(map(_spelled, self.legs))
        arguments = [f"legs=({legs})" if len(set(self.legs)) > 1 else _spelled(self.legs[0])]
        if any(number != "0" for hip in self.hips for number in hip):
            hips = ", ".join(f"({_spelled(x)}, {_spelled(y)})" for x, y in self.hips)
            arguments.append(f"hips=({hips})")
        if self.margin != "0":
            arguments.append(f"margin={_spelled(self.margin)}")
        return f"Robot({', '.join(arguments)})"


def _spelled(typed: str) -> str:
    """As an int or a float where one has that very value, and otherwise as the text."""
    if re.fullmatch(r"0|-?[1-9]\d{0,15}", typed):
        return typed
    try:
        is_float = str(Decimal(float(typed))) == typed
    except ValueError:
        is_float = False
    return repr(float(typed) if is_float else typed)


def chosen_robot(robot: object, reach: Number | None, decimals: int | None) -> Robot:
    if (robot is None) == (reach is None):
        raise InputError("give either robot= or reach=")
    if robot is None:
        return Robot(reach, decimals=decimals)
    if not isinstance(robot, Robot):
        raise InputError(f"robot must be a foothold.Robot, not {robot!r:.60}")
    return robot
