"""Families of terrains at the limits of filters, machine words and doubles.

Each takes a random generator, and returns a terrain and its reach as text.
"""
import math
from fractions import Fraction as Fr

from stress.exact_ties import grid_mixture, ladders, pythagorean
from stress.rounded_shapes import float_mixture, hex_lattice, rotated_grid
from stress.terrain import (box, cells, line, made_exact, mapped, numeral, point, polygon,
                            turned_exactly)


def tiny_walls(rng):
    e = Fr(1, 10 ** rng.choice([6, 9, 9, 12, 16, 25]))
    terrain = [line((-rng.choice([1, 3, 1000]), 0), (rng.choice([3, 1000]), rng.choice([0, 0, e])))]
    for _ in range(rng.randint(1, 5)):
        x = Fr(rng.randint(-2, 4), 2)
        y = rng.choice([e, Fr(1, 2), 1, 1, 2, 2, 2 - e])
        u = rng.randint(-2, 2) * e
        v = rng.randint(1, 2) * e
        terrain.append(rng.choice([line((x, y), (x + u, y + v)), line((x, y), (x + v, y)),
                                   polygon(box(x, y, v, v))]))
    return turned_exactly(rng, terrain) if rng.random() < 0.5 else terrain, "1"


def clusters(rng):
    e = Fr(1, 10 ** rng.choice([5, 7, 9, 12, 15, 20, 40]))
    terrain = [point((i + rng.randint(-2, 2) * e, j + rng.randint(-2, 2) * e))
               for i, j in cells(rng, 3, 3, 0.6) for _ in range(rng.randint(1, 4))]
    return terrain, rng.choice(["1", "1", "0.5", "sqrt(2)", "sqrt(1/2)"])


def extreme_reach(rng):
    terrain, _ = rng.choice([grid_mixture, float_mixture, rotated_grid])(rng)
    return terrain, "1e%d" % rng.choice([3, 6, 9, 15, 30, -2, -3, -6, -9, -13, -20])


def huge_offset(rng):
    """Moved exactly, or moved and rounded, or with a copy so far off that no frame suits both."""
    terrain, reach = rng.choice([grid_mixture, float_mixture, pythagorean, rotated_grid,
                                 hex_lattice])(rng)
    d = 10 ** rng.choice([5, 7, 9, 11, 13, 17, 30])
    far = mapped(made_exact(terrain), lambda x, y: (x + d, y - 3 * d))
    surveyed = mapped(terrain, lambda x, y: (float(x) + 512345.6, float(y) + 5403210.9))
    return rng.choice([far, terrain + far, terrain + far, surveyed]), reach


def nudged(rng):
    """Exact ties, broken by about as much as the filters' error bounds."""
    terrain, reach = rng.choice([pythagorean, ladders, grid_mixture])(rng)
    e, moves = Fr(1, 10 ** rng.randint(6, 18)), {}

    def nudge(v):
        return v + rng.choice([0, 0, 0, 1, -1]) * e

    return mapped(terrain, lambda x, y: moves.setdefault((x, y), (nudge(x), nudge(y)))), reach


def word_sizes(rng):
    """Integer ties, off by one, at the sizes where machine integers give way to wider ones."""
    step = 2 ** rng.choice([11, 12, 13, 14, 15, 27, 28, 29, 30, 31, 32, 52, 53, 57, 58, 59, 60, 61,
                            62, 63]) // rng.choice([1, 5]) + rng.randint(-1, 1)
    ps = [(i, j) for i in range(-5, 6)
          for j in range(-5, 6) if i * i + j * j in (0, 25) or rng.random() < 0.05]
    ps = [(i * step + (rng.random() < 0.15), j * step)
          for i, j in rng.sample(ps, rng.randint(4, len(ps)))]
    walls = [line(*rng.sample(ps, 2)) for _ in range(rng.choice([0, 0, 1, 2]))]
    return [point(p) for p in ps] + walls, numeral(Fr(step * rng.choice([10, 10, 5, 6, 8]), 2))


def past_doubles(rng):
    """Scales, offsets and details that overflow or underflow floats and doubles."""
    terrain, reach = rng.choice([grid_mixture, ladders, pythagorean])(rng)
    big = Fr(10) ** rng.choice([20, 31, 39, 46, 80, 155, 200, 310, 330])
    terrain = made_exact(terrain)
    if rng.random() < 0.4:
        terrain = [point(p) for _, rings in terrain for p in rings[0]]
    scale = rng.choice([big, 1 / big])
    if rng.random() < 0.3:
        return mapped(terrain, lambda x, y: (x * scale, y * scale)), numeral(Fr(reach) * scale)
    dx, dy = rng.choice([(1, 0), (0, -1), (1, 1)])
    return terrain + mapped(terrain, lambda x, y: (x + dx * big, y + dy * big)), reach


def long_walls(rng):
    length, terrain = 10 ** rng.choice([3, 6, 9, 12, 13, 16, 20]), ladders(rng)[0][:3]
    for y in rng.sample([-1, 1, 0, 2, Fr(1, 2)], rng.randint(1, 2)):
        tilt = rng.choice([0, 0, 1, Fr(1, 1000)])
        terrain.append(line((-length, y - tilt), (rng.choice([length, 0]), y + tilt)))
    return turned_exactly(rng, terrain) if rng.random() < 0.5 else terrain, "1"


def sieve_borders(rng):
    """Points at the distances and directions where the prefilter's table and the 64 bins change."""
    n = rng.choice([56, 64, 224, 448])

    def blur():
        return rng.choice([0, 0, 1, -1]) * 10.0 ** -rng.randint(3, 15)

    polar = [(rng.choice([1, 1, 2, 0.9999, 1e-4, rng.randint(1, 64) / 32]) + blur(),
              math.tau * rng.randrange(n) / n + blur())
             for _ in range(rng.randint(3, 45))]
    return [point((0, 0))] + [point((r * math.cos(a), r * math.sin(a))) for r, a in polar], "1"
