"""Exact geometric signs: -1, 0 or +1.

A point is its x and y. A quadratic number a + b sqrt(d) is its a, b and d, and a quadratic point is
the six numbers of two of them. Arguments may be arrays of such rows, which broadcast against each
other and give an array of signs.
"""
from ._predicates import (distance_compare, incircle, orientation, quadratic_compare,
                          quadratic_point_compare, quadratic_sign)

__all__ = ["orientation", "incircle", "distance_compare", "quadratic_sign", "quadratic_compare",
           "quadratic_point_compare"]

for _name in __all__:
    globals()[_name].__module__ = __name__
