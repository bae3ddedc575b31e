#!/usr/bin/env python3
"""Write a terrain of the benchmark to standard output. Every terrain is meant for --reach 1.

Usage: terrains.py NAME N

NAME is one of workloads.py, or:

  quadratic  N points, N even, whose free space has N^2/2 + N + 1 edges
  on-line    N points along a slanted line ten reaches long, in doubles
  on-circle  N points on a circle of one reach, in doubles
  fenced     stones, and four walls that cross all of them from side to side (WKT)
  line       a slanted line three reaches long, cut into N pieces in doubles (WKT)
  disk       a round stone whose radius is the reach, with N edges (WKT)
  ring       three quarters of that circle, as N bare walls (WKT)
  pond       that circle as a hole in a square (WKT)
  pebbles    three round stones in reach of each other, with N edges in all (WKT)
"""
import math
import re
import sys
from collections.abc import Iterable, Iterator

import workloads
from workloads import Point


def quadratic(n: int) -> Iterator[str]:
    """A tiny row of footholds, and an arc of as many, just under two reaches from all of the row.

    Halfway to each foothold of the arc lies a sliver of free space, with one step of a staircase
    for each foothold of the row. The next foothold of the arc is about turn^2 out of reach there,
    ten times the sliver's length, so the slivers do not disturb each other.
    """
    half = n // 2
    turn = math.pi / 8 / half
    width = turn * turn / 10
    for i in range(half):
        yield f"{width * i / half:.17g},0"
    for i in range(half):
        angle = math.pi / 6 + i * turn
        yield f"{(2 - width) * math.cos(angle):.17g},{(2 - width) * math.sin(angle):.17g}"


def quadratic_edges(n: int) -> int:
    """Each sliver has n edges and a tip, the arc's hull has n / 2 edges, and the row is one."""
    return n // 2 * (n + 1) + n // 2 + 1


def on_line(n: int) -> Iterator[str]:
    return (f"{10 * i / n * math.cos(0.5)!r},{10 * i / n * math.sin(0.5)!r}" for i in range(n))


def on_circle(n: int) -> Iterator[str]:
    return (f"{math.cos(math.tau * i / n)!r},{math.sin(math.tau * i / n)!r}" for i in range(n))


def fenced(n: int) -> Iterator[str]:
    stones = list(workloads.lines("stones", n))
    yield from stones
    side = max(max(corner) for corner in corners(stones))
    for start, end in ((0.1, 0.8), (0.7, 0.4)):
        yield f"LINESTRING (0 {start * side:.6f}, {side:.6f} {end * side:.6f})"
        yield f"LINESTRING ({start * side:.6f} 0, {end * side:.6f} {side:.6f})"


def path(points: Iterable[Point]) -> str:
    return "(%s)" % ", ".join(f"{x!r} {y!r}" for x, y in points)


def circle(n: int, radius: float = 1, centre: Point = (0, 0), turns: float = 1) -> str:
    """A whole turn ends where it starts."""
    angles = [math.tau * turns * (i % n if turns == 1 else i) / n for i in range(n + 1)]
    return path((centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a))
                for a in angles)


def finely_cut(name: str, n: int) -> Iterator[str]:
    if name == "line":
        yield "LINESTRING " + path((3 * i / n * math.cos(0.5), 3 * i / n * math.sin(0.5))
                                   for i in range(n + 1))
    elif name == "disk":
        yield f"POLYGON ({circle(n)})"
    elif name == "ring":
        yield "LINESTRING " + circle(n, turns=0.75)
    elif name == "pond":
        yield f"POLYGON ((-3 -3, 3 -3, 3 3, -3 3, -3 -3), {circle(n)})"
    else:
        for centre in ((0, 0), (1.7, 0.1), (0.8, 1.6)):
            yield f"POLYGON ({circle(n // 3, 0.5, centre)})"


FINELY_CUT = ("line", "disk", "ring", "pond", "pebbles")


def lines(name: str, n: int) -> Iterator[str]:
    if name in FINELY_CUT:
        return finely_cut(name, n)
    own = {"quadratic": quadratic, "on-line": on_line, "on-circle": on_circle,
           "fenced": fenced}
    return own[name](n) if name in own else workloads.lines(name, n)


def corners(rows: Iterable[str]) -> list[Point]:
    """The distinct points in rows of CSV or WKT, in order, rounded to doubles."""
    pair = re.compile(r"(-?\d[\d.e+-]*)[ ,](-?\d[\d.e+-]*)")
    return list(dict.fromkeys((float(x), float(y)) for row in rows for x, y in pair.findall(row)))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for line in lines(sys.argv[1], int(float(sys.argv[2]))):
        print(line)
