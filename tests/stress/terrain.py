"""Terrains as lists of (WKT kind, rings): their parts, their motions and their text.

A coordinate is an integer, a fraction, or a float that stands for its shortest decimal.
"""
import math
from fractions import Fraction as Fr

TRIPLES = ((3, 4, 5), (5, 12, 13), (8, 15, 17), (7, 24, 25), (20, 21, 29))
# The rational unit vectors of denominator 25.
UNITS = sorted({(Fr(s * a, 25), Fr(t * b, 25))
                for a, b in ((15, 20), (20, 15), (7, 24), (24, 7), (25, 0), (0, 25))
                for s in (1, -1) for t in (1, -1)})


def point(p):
    return "POINT", [[p]]


def line(*corners):
    return "LINESTRING", [list(corners)]


def polygon(*rings):
    return "POLYGON", [[*ring, ring[0]] for ring in rings]


def box(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def ngon(n, radius, x=0.0, y=0.0, phase=0.0):
    angles = (phase + math.tau * k / n for k in range(n))
    return [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]


def cells(rng, columns, rows, keep):
    """The first cell of a grid, and each other with the chance `keep`."""
    return [(i, j) for i in range(columns) for j in range(rows)
            if i + j == 0 or rng.random() < keep]


def mapped(terrain, move):
    return [(kind, [[move(*p) for p in ring] for ring in rings]) for kind, rings in terrain]


def made_exact(terrain):
    return mapped(terrain, lambda *p: tuple(Fr(repr(v) if isinstance(v, float) else v) for v in p))


def turned(rng, terrain):
    """Rotated in doubles, so that every tie becomes a near tie."""
    angle = rng.choice([math.pi / 6, math.pi / 4, math.pi / 2, math.pi, 1e-9,
                        rng.uniform(0, 7), rng.uniform(0, 7)])
    c, s = math.cos(angle), math.sin(angle)
    return mapped(terrain, lambda x, y: (c * float(x) - s * float(y), s * float(x) + c * float(y)))


def turned_exactly(rng, terrain):
    a, b, c = rng.choice(TRIPLES)
    return mapped(made_exact(terrain), lambda x, y: ((a * x - b * y) / c, (b * x + a * y) / c))


def numeral(value):
    """A decimal if there is one, else p/q."""
    p, q = value.numerator, value.denominator
    twos = (q & -q).bit_length() - 1
    fives = round(math.log(q >> twos, 5))
    if q == 1 or 5**fives << twos != q:
        return str(value)
    places = max(twos, fives)
    digits = str(abs(p) * 10**places // q).rjust(places + 1, "0")
    return "-" * (p < 0) + digits[:-places] + "." + digits[-places:]


def pair(p, between=","):
    return numeral(p[0]) + between + numeral(p[1])


def wkt(exact_terrain):
    lines = []
    for kind, rings in exact_terrain:
        text = ", ".join("(%s)" % ", ".join(pair(p, " ") for p in ring) for ring in rings)
        lines.append(f"{kind} ({text})\n" if kind == "POLYGON" else f"{kind} {text}\n")
    return "".join(lines)
