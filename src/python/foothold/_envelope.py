"""Lower and upper envelopes of the caller's own curves, over a parameter that goes round."""
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._call import choice, run
from ._errors import InputError
from ._numbers import indices_from

Compare = Callable[[Any, Any, Any, bool], Any]
Meet = Callable[[Any, Any, Any], Any]

# By fh_envelope_ends, and then the mark of a single parameter.
_ENDS = "neither", "start", "end", "both"
_ONE_POINT = len(_ENDS)


class Arc(NamedTuple):
    """Where a curve is defined: from `start` to `end`, through the origin if need be.

    It goes all the way round if the two are equal, and is one parameter if `end` is None.
    `closed` says which ends belong to it: "both", "start", "end" or "neither".
    """
    curve: Hashable
    start: Any
    end: Any = None
    closed: str = "both"


class Breakpoint(NamedTuple):
    """The curves that attain the envelope at a parameter, and from there to the next breakpoint."""
    parameter: Any
    at: tuple[Any, ...]
    after: tuple[Any, ...]


class _Family:
    """Numbers the curves and parameters for native/envelope.c, which passes four ints each time."""

    def __init__(self, curves: list[Hashable], compare: Compare, meet: Meet, origin: Any) -> None:
        self.curves, self.parameters = curves, [origin]
        self._compare, self._meet = compare, meet

    def number(self, parameter: Any) -> int:
        if not parameter >= self.parameters[0]:
            raise InputError(f"the parameter {parameter!r:.60} lies before the origin")
        self.parameters.append(parameter)
        return len(self.parameters) - 1

    def order(self, p: int, q: int, *_: int) -> int:
        first, second = self.parameters[p], self.parameters[q]
        return bool(first > second) - bool(first < second)

    def compare(self, a: int, b: int, parameter: int, after: int) -> int:
        gap = self._compare(self.curves[a], self.curves[b], self.parameters[parameter], bool(after))
        return bool(gap > 0) - bool(gap < 0)

    def meet(self, a: int, b: int, start: int, _: int) -> int:
        found = self._meet(self.curves[a], self.curves[b], self.parameters[start])
        return -1 if found is None else self.number(found)


def envelope(arcs: Iterable[Arc | tuple[Any, ...]], compare: Compare, meet: Meet, *,
             side: str = "lower", origin: Any = 0) -> list[Breakpoint]:
    """The breakpoints of the lower or upper envelope, in order from the origin, with every tie.

    Curves are any hashable values, and parameters any ordered ones from `origin` up.
    compare(a, b, t, after) has the sign of curve a - curve b at t, or just after it.
    meet(a, b, t) is the first parameter after t where that sign may change or be 0, or None if
    there is none before the origin comes round again.
    """
    given = [Arc(*arc) for arc in arcs]
    numbers = {curve: i for i, curve in enumerate(dict.fromkeys(arc.curve for arc in given))}
    family = _Family(list(numbers), compare, meet, origin)
    table = [(numbers[arc.curve], family.number(arc.start),
              *((0, _ONE_POINT) if arc.end is None
                else (family.number(arc.end), choice(arc.closed, "closed", _ENDS))))
             for arc in given]
    found = run(_native.envelope_compute, family, np.array(table, np.uintp).tobytes(),
                choice(side, "side", ("lower", "upper")))

    def curves(data: bytes) -> tuple[Any, ...]:
        return tuple(family.curves[i] for i in indices_from(data))

    return [Breakpoint(family.parameters[p], curves(at), curves(after)) for p, at, after in found]
