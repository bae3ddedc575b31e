"""Python's numbers and arrays as the extension takes them, and back. Nothing is rounded unasked."""
import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _memory
from ._call import warn, whole
from ._errors import InputError

Number = int | float | Fraction | Decimal | str
ExactPoint = tuple[Fraction, Fraction]
Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
Names = NDArray[np.str_]

# Doubles, or texts that each end with a 0.
Encoded = bytes | str

_DOUBLE_INTEGERS = 2**53
_DOUBLE_DECIMALS = 1074
MOST_DIGITS = 1_000_000
# More than the library takes. Spelling out millions of digits would take hours.
_MOST_BITS = 100_000


def _digits(integer: Any) -> str:
    """By way of Decimal, since str() and int() refuse more than 4300 digits."""
    if int(integer).bit_length() > _MOST_BITS:
        raise InputError(f"an integer of {int(integer).bit_length()} bits has too many digits")
    return str(Decimal(int(integer)))


def text(value: object, decimals: int | None = None) -> str:
    """One number, exactly, as the library reads it."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (str, bytes)):
        typed = value if isinstance(value, str) else value.decode("latin-1")
        if "\0" in typed or not typed.isascii():
            raise InputError(f"{typed!a:.60} is not a number")
        return typed.strip()
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, Rational) and not isinstance(value, (bool, np.timedelta64)):
        above = _digits(value.numerator)
        return above if value.denominator == 1 else f"{above}/{_digits(value.denominator)}"
    if not isinstance(value, (float, np.floating)):
        raise InputError(f"{value!r:.60} is not a number")
    if not np.isfinite(value):
        raise InputError(f"{value} is not a finite number")
    exact = Fraction(*value.as_integer_ratio())
    if decimals is None:
        return str(Decimal(value)) if isinstance(value, float) else text(exact)
    return f"{_digits(round(exact * 10 ** _places(decimals)))}e-{decimals}"


def _places(decimals: int) -> int:
    return whole(decimals, "decimals", 0, _DOUBLE_DECIMALS)


def length_text(value: object, name: str, decimals: int | None) -> str:
    """As text(), with a note if rounding does more than undo a float's error."""
    typed = text(value, decimals)
    if isinstance(value, (float, np.floating)) and decimals is not None:
        if not math.isclose(float(typed), value, rel_tol=1e-6):
            warn(f"decimals={decimals} rounds the {name} {value} to {float(typed)}: "
                 "give it as a str to keep it")
    return typed


def joined(texts: list[str]) -> str:
    return "\0".join([*texts, ""])


def rounded(numbers: Encoded, decimals: int | None) -> Encoded:
    """Doubles as decimals, to nearest and ties to even."""
    if decimals is None or isinstance(numbers, str):
        return numbers
    values = np.frombuffer(numbers).tolist()
    return (f"%.{_places(decimals)}f\0" * len(values)) % tuple(values)


def as_array(values: object) -> NDArray[Any]:
    """Lists become arrays of objects: NumPy would round their integers, or print their floats."""
    if isinstance(values, Iterator):
        values = list(values)
    parts = values if isinstance(values, (list, tuple)) else [values]
    if any(isinstance(part, np.ma.MaskedArray) and part.mask.any() for part in parts):
        raise InputError("the array has masked entries")
    try:
        array = np.asarray(values, dtype=None if hasattr(values, "__array__") else object)
    except ValueError as error:
        raise InputError(f"the numbers do not form an array: {error}") from None
    _memory.check_copy(8 * array.size)
    return array


def _are_doubles(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    if kind == "O":
        return all(isinstance(value, float) or type(value) is int and abs(value) <= _DOUBLE_INTEGERS
                   for value in array.flat)
    if kind in "iu":
        return -_DOUBLE_INTEGERS <= int(array.min()) and int(array.max()) <= _DOUBLE_INTEGERS
    return kind == "f" and array.dtype.itemsize <= 8


def encode(array: NDArray[Any], decimals: int | None = None) -> Encoded:
    """The numbers of an array, row by row, whatever its strides."""
    if array.size == 0 or _are_doubles(array):
        return rounded(array.astype(np.float64, copy=False).tobytes(), decimals)
    return joined([text(value, decimals) for value in array.flat])


def _coordinates(geometry: Any, name: str) -> Any:
    if str(geometry.geom_type) not in ("Point", "LineString", "LinearRing") or geometry.is_empty:
        raise InputError(f"{name} cannot be {geometry!s:.60}")
    return geometry.coords[0] if geometry.geom_type == "Point" else list(geometry.coords)


def rows(values: object, name: str, width: int = 2) -> NDArray[Any]:
    """An array whose last axis has this width. An empty list has no rows."""
    if hasattr(values, "geom_type"):
        values = _coordinates(values, name)
    array = as_array(values)
    if array.shape == (0,):
        return array.reshape(0, width)
    if array.shape[-1:] != (width,):
        what = f"shape {array.shape}" if array.ndim else f"{values!r:.60}"
        hint = "; xy[..., :2] drops the heights" if (width, *array.shape[-1:]) == (2, 3) else ""
        raise InputError(f"{name} must be in rows of {width} numbers, not {what}{hint}")
    return array


def table(values: object, name: str, count: int | None = None) -> NDArray[Any]:
    """An array of shape (count, 2). One point may stand alone."""
    array = rows(values, name)
    if array.ndim > 2 or count is not None and array.size != 2 * count:
        raise InputError(f"{name} must have shape ({count or 'n'}, 2), not {array.shape}")
    return array.reshape(-1, 2)


def point_text(value: object, name: str, decimals: int | None) -> tuple[str, str]:
    x, y = table(value, name, 1)[0]
    return text(x, decimals), text(y, decimals)


def _decoded(typed: str | bytes) -> str:
    """Bytes from the library end at their first 0."""
    return typed if isinstance(typed, str) else typed.partition(b"\0")[0].decode()


def decimal(typed: str | bytes) -> Decimal:
    return Decimal(_decoded(typed))


def fraction(typed: str | bytes) -> Fraction:
    """A decimal or p/q from the library."""
    above, _, below = _decoded(typed).partition("/")
    return Fraction(Decimal(above)) / int(Decimal(below or 1))


def exact_point(pair: Any) -> ExactPoint:
    return fraction(pair[0]), fraction(pair[1])


def nearest_float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def points_from(data: bytes) -> Floats:
    return np.frombuffer(data, np.float64).reshape(-1, 2)


def indices_from(data: bytes, *shape: int) -> Indices:
    """SIZE_MAX, the library's "none", reads as -1."""
    return np.frombuffer(data, np.int64).reshape(-1, *shape)


def names_from(data: bytes, dtype: type[Any], names: tuple[str, ...]) -> Names:
    array: Names = np.array(names).take(np.frombuffer(data, dtype))
    array.flags.writeable = False
    return array


def double(value: object) -> float:
    """For an argument that need not be exact, such as a tolerance."""
    typed = text(value)
    above, slash, below = typed.partition("/")
    try:
        return nearest_float(Fraction(int(above), int(below))) if slash else float(typed)
    except (ArithmeticError, ValueError):
        raise InputError(f"{value!r:.60} is not a number") from None
