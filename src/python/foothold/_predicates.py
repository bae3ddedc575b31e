"""The functions of foothold.predicates."""
from enum import IntEnum
from typing import Any

import numpy as np

from . import _native
from ._call import run
from ._errors import InputError
from ._numbers import encode, rows

_NO_SIGN = 2


class _Predicate(IntEnum):
    ORIENTATION = 0
    INCIRCLE = 1
    DISTANCE = 2
    SIGN = 3
    ORDER = 4
    POINT_ORDER = 5


def _signs(predicate: _Predicate, width: int, *arguments: object) -> Any:
    arrays = [rows(argument, "each argument", width) for argument in arguments]
    if len({array.dtype for array in arrays}) > 1:
        # NumPy's common type would round long integers.
        arrays = [array.astype(object) for array in arrays]
    try:
        table = np.concatenate(np.broadcast_arrays(*arrays), axis=-1)
    except ValueError as error:
        raise InputError(str(error)) from None
    signs = np.frombuffer(run(_native.signs, predicate, encode(table))[0], np.int8)
    if (signs == _NO_SIGN).any():
        raise InputError(f"row {np.argmax(signs == _NO_SIGN)} has a number that is not finite"
                         + ("" if width == 2 else ", or the root of a negative one"))
    return signs.reshape(table.shape[:-1]).copy() if table.ndim > 1 else int(signs[0])


def orientation(a: object, b: object, c: object) -> Any:
    """+1 if a, b, c turn counter-clockwise, and 0 if they are in line."""
    return _signs(_Predicate.ORIENTATION, 2, a, b, c)


def incircle(a: object, b: object, c: object, d: object) -> Any:
    """+1 if d is inside the circle through a, b, c and they turn counter-clockwise."""
    return _signs(_Predicate.INCIRCLE, 2, a, b, c, d)


def distance_compare(a: object, b: object, c: object, d: object) -> Any:
    """The sign of |a - b| - |c - d|."""
    return _signs(_Predicate.DISTANCE, 2, a, b, c, d)


def quadratic_sign(p: object) -> Any:
    """The sign of a quadratic number."""
    return _signs(_Predicate.SIGN, 3, p)


def quadratic_compare(p: object, q: object) -> Any:
    """The sign of p - q, for quadratic numbers."""
    return _signs(_Predicate.ORDER, 3, p, q)


def quadratic_point_compare(p: object, q: object) -> Any:
    """The order of two quadratic points by x, then by y."""
    return _signs(_Predicate.POINT_ORDER, 6, p, q)
