"""Families of terrains with exact ties.

Each takes a random generator, and returns a terrain and its reach as text.
"""
from fractions import Fraction as Fr

from stress.terrain import UNITS, box, line, point, polygon


def pythagorean(rng):
    """Corners on, and walls tangent to, circles of radius R and 2R about a few centres."""
    centres, terrain = [(0, 0)], []
    for _ in range(rng.randint(2, 7)):
        (x, y) = rng.choice(centres)
        (u, v) = rng.choice(UNITS)
        (w, z) = rng.choice(UNITS)
        d = rng.choice([1, 1, 1, 2])
        for sign in (1, -1)[:rng.randint(1, 2)]:
            p = (x + sign * d * u, y + sign * d * v)
            s = Fr(rng.randint(-4, 0), 4)
            t = Fr(rng.randint(1, 8), 4)
            terrain.append(rng.choice([point(p),
                                       line((p[0] - s * v, p[1] + s * u),
                                            (p[0] - t * v, p[1] + t * u)),
                                       line(p, (p[0] + t * w, p[1] + t * z))]))
        centres += [p] * (rng.random() < 0.3)
    return terrain, "1"


def ladders(rng):
    """Several ladders with one middle, so that conchoids, ellipses, gaps and circles meet there."""
    terrain = []
    for u, v in rng.sample(UNITS, rng.randint(1, 3)):
        for d in (1, -rng.choice([1, 1, 1, Fr(1, 2), Fr(1, 5)])):
            (w, z) = rng.choice(UNITS + [(-v, u)] * 8)
            s = Fr(rng.choice([0, 0, -1, -4]), 4)
            t = Fr(rng.choice([0, 1, 4, 8]), 4)
            ends = [(d * u + k * w, d * v + k * z) for k in (s, t)]
            terrain.append(line(*ends) if s != t else point(ends[0]))
    return terrain, "1"


def grid_mixture(rng, count=8):
    terrain = []
    for _ in range(rng.randint(2, count)):
        x, y, u, v = (Fr(rng.randint(*span), 2) for span in ((0, 8), (0, 8), (-4, 4), (1, 4)))
        terrain.append(rng.choice([point((x, y)), point((x, y)), line((x, y), (x + u, y + v)),
                                   line((x, y), (x + v, y)),
                                   line((x, y), (x, y + v)),
                                   polygon([(x, y), (x + v, y), (x + u, y + v)]),
                                   polygon(box(x, y, v, v))]))
    return terrain, rng.choice(["1", "1", "0.5", "1.25", "2"])
