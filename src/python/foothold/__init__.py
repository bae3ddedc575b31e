"""Where a legged robot can stand and how it can walk, exactly.

    space = foothold.freespace([(0, 0), (4, 0), (0, 3)], reach=4)
    space.area, space.contains((1, 1)), space.plan((1, 1), (2, 1))

An int, Fraction, Decimal or str is exact as written. A float means its binary value, unless
`decimals=N` rounds it to N decimals first. Bad input raises a ValueError.
"""
from . import _native, predicates
from ._boundary import Component, Components, Edge, EdgeCurve, Edges
from ._call import settings
from ._compare import Comparison, Decision, Difference, compare, shrink
from ._curves import Curve, conchoid, ellipse
from ._delaunay import Delaunay, Neighbours
from ._envelope import Arc, Breakpoint, envelope
from ._errors import (Cancelled, Error, InputError, InternalError, LimitError, NotClosedError, Note,
                      VerificationError)
from ._explain import Explanation, explain
from ._freespace import FreeSpace, Location, freespace
from ._reach import LeastReach, least_reach
from ._robot import Robot
from ._saved import load, loads, verify
from ._stability import Stability, Witness
from ._statistics import Statistics
from ._terrain import Terrain
from ._walk import Step, Walk, plan

__version__ = _native.version
__all__ = [
    "Arc", "Breakpoint", "Cancelled", "Comparison", "Component", "Components", "Curve", "Decision",
    "Delaunay", "Difference", "Edge", "EdgeCurve", "Edges", "Error", "Explanation", "FreeSpace",
    "InputError", "InternalError", "LeastReach", "LimitError", "Location", "Neighbours",
    "NotClosedError", "Note", "Robot", "Stability", "Statistics", "Step", "Terrain",
    "VerificationError", "Walk", "Witness", "compare", "conchoid", "ellipse", "envelope", "explain",
    "freespace", "least_reach", "load", "loads", "plan", "predicates", "settings", "shrink",
    "verify",
]

# Tracebacks and pickles then name what is public, and outlive a change of the modules.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
