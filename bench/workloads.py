#!/usr/bin/env python3
"""Write a benchmark terrain to standard output. Every terrain is meant for --reach 1.

Usage: workloads.py NAME N [SEED]

  sparse   N uniform points, 3 within reach on average: many small pieces, the largest output
  medium   N uniform points, 8 within reach: one big piece full of holes
  dense    N uniform points, 200 within reach, around round gaps: a small output
  survey   medium, in millimetres at UTM-sized offsets
  lattice  N points of the integer grid, a fifth of them missing: nearly every test is a tie
  stones   about N edges of convex stones in general position (WKT)
  tiles    about N edges of aligned squares, a fifth missing: parallel and collinear walls (WKT)
"""
import itertools
import math
import random
import sys
from collections.abc import Iterator

Point = tuple[float, float]


def uniform(rng: random.Random, n: int, within_reach: float) -> Iterator[Point]:
    side = math.sqrt(n * math.pi / within_reach)
    while True:
        yield rng.uniform(0, side), rng.uniform(0, side)


def in_gap(x: float, y: float) -> bool:
    return math.hypot(x % 10 - 5, y % 10 - 5) < 2


def kept_cells(rng: random.Random, count: int) -> list[tuple[int, int]]:
    side = math.ceil(math.sqrt(count / 0.8))
    return [divmod(c, side) for c in sorted(rng.sample(range(side * side), count))]


def polygon(corners: list[Point]) -> str:
    return "POLYGON ((%s))" % ", ".join("%.6f %.6f" % c for c in corners + corners[:1])


def stone(rng: random.Random, i: int, j: int) -> str:
    x, y = 1.5 * i + rng.uniform(-0.25, 0.25), 1.5 * j + rng.uniform(-0.25, 0.25)
    size, turn = rng.uniform(0.15, 0.48), rng.uniform(0, 7)
    angles = [turn + (k + rng.uniform(-0.3, 0.3)) * math.tau / 6 for k in range(6)]
    return polygon([(x + size * math.cos(a), y + size * math.sin(a)) for a in angles])


def tile(i: int, j: int) -> str:
    square = ((0, 0), (0.5, 0), (0.5, 0.5), (0, 0.5))
    return polygon([(1.5 * i + a, 1.5 * j + b) for a, b in square])


def terrain(name: str, n: int, rng: random.Random) -> Iterator[str]:
    if name in ("sparse", "medium", "dense"):
        points = uniform(rng, n, {"sparse": 3, "medium": 8, "dense": 200}[name])
        return ("%.17g,%.17g" % p for p in points if name != "dense" or not in_gap(*p))
    if name == "survey":
        return ("%.3f,%.3f" % (x + 512000, y + 5403000) for x, y in uniform(rng, n, 8))
    if name == "lattice":
        return ("%d,%d" % c for c in kept_cells(rng, n))
    if name == "stones":
        return (stone(rng, *c) for c in kept_cells(rng, n // 6))
    if name == "tiles":
        return (tile(*c) for c in kept_cells(rng, n // 4))
    sys.exit(__doc__)


def lines(name: str, n: int, seed: int = 1) -> Iterator[str]:
    return itertools.islice(terrain(name, n, random.Random(seed)), n)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    size = int(float(sys.argv[2]))
    seed = int(sys.argv[3]) if len(sys.argv) > 3 else 1
    for line in lines(sys.argv[1], size, seed):
        print(line)
