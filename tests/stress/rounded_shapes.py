"""Families of terrains as doubles draw them, where each tie is a near tie.

Each takes a random generator, and returns a terrain and its reach as text.
"""
import math

from stress.exact_ties import grid_mixture
from stress.terrain import (box, cells, line, mapped, ngon, point, polygon, turned, turned_exactly)


def circle_points(rng):
    r = rng.choice([1, 1, 1, 0.5, 2, math.sqrt(2), 2 / math.sqrt(3)])
    n = rng.choice([3, 4, 5, 6, 8, 12, 24, 36, 60])
    ps = ngon(n, r, phase=rng.choice([0, rng.random()])) + [(0, 0)] * rng.randint(0, 1)
    ps += ngon(n, rng.choice([r, 2 * r]), rng.choice([0, 1, 2])) * (n < 30 and rng.random() < 0.4)
    return [point(p) for p in ps], "1"


def regular_polygons(rng):
    r, n = rng.choice([1, 1, 0.5, 2]), rng.choice([3, 4, 5, 6, 8, 12, 16])
    ring = ngon(n, r / rng.choice([1, math.cos(math.pi / n)]),
                phase=rng.choice([0, math.pi / n, rng.random()]))
    terrain = rng.choice([[line(*ring, ring[0])], [line(*ring)],
                          [polygon(box(-6, -6, 12, 12), ring)],
                          [line(ring[k], ring[k - 1]) for k in range(0, n, 2)],
                          [polygon(ring),
                           polygon([(x + 2 * r + rng.choice([2]), y) for x, y in ring])]])
    return terrain + [point((0, 0))] * (rng.random() < 0.3), "1"


def rotated_grid(rng):
    terrain = turned(rng,
                     [point(c)
                      for c in cells(rng, rng.randint(2, 7), rng.randint(1, 7),
                                     rng.choice([1, 0.8, 0.6]))])
    return terrain, rng.choice(["1", "1", "0.5", "sqrt(2)", "sqrt(1/2)", "sqrt(5/4)", "2", "1.5",
                                repr(math.sqrt(0.5))])


def hex_lattice(rng):
    keep, honeycomb = rng.choice([1, 0.8]), rng.random() < 0.5
    terrain = [point((i + j % 2 / 2, j * math.sqrt(3) / 2))
               for i, j in cells(rng, rng.randint(2, 7), rng.randint(2, 6), keep)
               if not honeycomb or (i + 2 * (j % 2)) % 3 != 2]
    reach = rng.choice(["1", "1", "0.5", "sqrt(3)", "sqrt(1/3)", "sqrt(3/4)", repr(3**-0.5),
                        repr(0.75**0.5)])
    return turned(rng, terrain) if rng.random() < 0.4 else terrain, reach


def hex_tiles(rng):
    size, terrain = rng.choice([1, 1, 0.5, 0.75]), []
    for i, j in cells(rng, rng.randint(1, 3), 2, 0.8):
        ring = ngon(6, size, 1.5 * i, math.sqrt(3) * (j + i % 2 / 2))
        terrain.append(polygon(ring) if rng.random() < 0.5 else line(*ring, ring[0]))
    return terrain, rng.choice(["1", "0.5", repr(0.75**0.5), "0.75"])


def bricks(rng):
    gap = rng.choice([0, 0.5, 1, 1, 2])
    terrain = [polygon(box((2 + gap) * (i + j % 2 / 2), (1 + gap) * j, 2, 1))
               for i, j in cells(rng, rng.randint(1, 3), rng.randint(2, 3), 0.8)]
    return turned(rng, terrain), rng.choice(["1", "1", "0.5", "0.25", "2"])


def stairs(rng):
    w, h, n = rng.choice([0.5, 1, 2]), rng.choice([0.5, 1, 2]), rng.randint(2, 6)
    steps = [((k + 1) // 2 * w, k // 2 * h) for k in range(2 * n)]
    terrain = rng.choice([[line(*steps)], [line(*steps), line(*[(x, y + 2) for x, y in steps])],
                          [line(*steps[k:k + 2]) for k in range(0, 2 * n, 2)],
                          [polygon(steps + [(0, steps[-1][1] + h)])]])
    return turned(rng, terrain), rng.choice(["1", "1", "0.5", "2"])


def buffered(rng):
    """A stadium as GIS buffers make it, and perhaps the spine that it is one radius from."""
    r, q, length = rng.choice([1, 1, 0.5, 2]), rng.choice([1, 2, 3, 4]), rng.choice([1, 2, 3])
    cap = [(r * math.sin(math.pi * k / (2 * q)), -r * math.cos(math.pi * k / (2 * q)))
           for k in range(2 * q + 1)]
    ring = [(length + x, y) for x, y in cap] + [(-x, -y) for x, y in cap]
    terrain = [rng.choice([polygon(box(-5, -5, 13, 10), ring), line(*ring, ring[0])])]
    terrain += rng.choice([[], [line((0, 0), (length, 0))], [point((0, 0)), point((length, 0))]])
    return turned(rng, terrain) if rng.random() < 0.6 else terrain, "1"


def fan(rng):
    n = rng.choice([3, 4, 5, 6, 8, 12])
    outer = rng.choice([1, 2, 3, 5])
    inner = rng.choice([0, 0, 0.5, 1, -1, -2])
    phase = rng.choice([0, rng.random()])
    spokes = zip(ngon(n, inner, phase=phase), ngon(n, outer, phase=phase))
    return [line(a, b) if a != b else point(a)
            for a, b in spokes if n < 5 or rng.random() < 0.85] or [point((0, 0))], "1"


def float_mixture(rng):
    terrain, reach = grid_mixture(rng)
    return turned(rng, terrain), reach


def nested(rng):
    gap, width, n = rng.choice([0.5, 1, 2, 2, 3]), rng.choice([0.5, 1]), rng.choice([4, 4, 3, 6])

    def ring(r):
        return box(-r, -r, 2 * r, 2 * r) if n == 4 else ngon(n, r / math.cos(math.pi / n))

    terrain = [point((0, 0))] * rng.randint(0, 1)
    for k in range(rng.randint(1, 3)):
        r = gap + k * (gap + width)
        terrain.append(polygon(ring(r + width), ring(r)) if rng.random() < 0.7
                       else line(*ring(r), ring(r)[0]))
    return rng.choice([lambda _, t: t, turned, turned_exactly])(rng, terrain), "1"


def nearly_straight(rng):
    """Lines cut into pieces in doubles, as a densified outline is."""
    n, step, terrain = rng.randint(3, 9), rng.choice([0.1, 0.25, 0.5, 1, 2]), []
    for row in range(rng.randint(1, 2)):
        ps = [(k * step, row * rng.choice([2])) for k in range(n)]
        terrain += rng.choice([[line(*ps)], [point(p) for p in ps],
                               [line(*ps[k:k + 2]) for k in range(0, n - 1, 2)]])
    return turned(rng, terrain), rng.choice(["1", "1", "2", "1.5"])


def lone_wall(rng):
    """One straight wall, cut into pieces in doubles: its free space is slivers some 1e-16 wide."""
    step = rng.choice([0.5, 0.7, 1, 2.5])
    return turned(rng, [line(*[(k * step, 0) for k in range(rng.randint(4, 7))])]), "1"


def rounded_survey(rng):
    """Aligned shapes, turned, then rounded to a few decimals."""
    terrain, reach = rng.choice([bricks, stairs, float_mixture, rotated_grid, hex_tiles])(rng)
    places = rng.choice([2, 3, 6, 9, 12])
    return mapped(terrain, lambda x, y: (round(x, places), round(y, places))), reach
