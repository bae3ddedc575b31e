"""Seeded random terrains. A family's name and a seed fix a terrain, in any version of Python."""
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from terrain import Point, Shape, Terrain

Item = TypeVar("Item")
TENTH = Fraction(1, 10)


class Dice:
    """Draws only on Random.random(), the one method whose sequence Python promises to keep."""

    def __init__(self, seed: str) -> None:
        self.source = random.Random(seed)

    def below(self, limit: int) -> int:
        return int(self.source.random() * limit)

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def some(self, items: Sequence[Item], count: int) -> list[Item]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in range(count)]

    def between(self, low: float, high: float) -> Fraction:
        """A number of nine decimal places."""
        return Fraction(round(low * 10**9) + self.below(round((high - low) * 10**9)), 10**9)


def lattice(side: int) -> list[tuple[int, int]]:
    return [(x, y) for x in range(side) for y in range(side)]


def grid_points(dice: Dice, pitch: Fraction) -> tuple[list[Point], Fraction]:
    points = [(x * pitch, y * pitch) for x, y in dice.some(lattice(6), 18)]
    return points, dice.pick((2, 3, 4, 5)) * pitch / 2


def footholds(points: list[Point], reach: Fraction) -> Terrain:
    return Terrain.of([[point] for point in points], reach)


def grid(dice: Dice) -> Terrain:
    return footholds(*grid_points(dice, Fraction(1)))


def decimal_grid(dice: Dice) -> Terrain:
    return footholds(*grid_points(dice, TENTH))


def circles(dice: Dice) -> Terrain:
    circle = [(x - 5, y - 5) for x, y in lattice(11) if (x - 5)**2 + (y - 5)**2 == 25]
    points = [((cx + x) * TENTH, (cy + y) * TENTH)
              for cx, cy in dice.some(lattice(11), 3) for x, y in dice.some(circle, 5)]
    return footholds(points, 5 * TENTH)


def nudged(dice: Dice) -> Terrain:
    points, reach = grid_points(dice, Fraction(1))
    nudges = [Fraction(sign, 10**17) for sign in (-1, 0, 0, 1)]
    return footholds([(x + dice.pick(nudges), y + dice.pick(nudges)) for x, y in points], reach)


def generic(dice: Dice) -> Terrain:
    return footholds([(dice.between(0, 4), dice.between(0, 4)) for _ in range(18)], Fraction(1))


def aligned_walls(dice: Dice) -> Terrain:
    shapes: list[Shape] = []
    for x, y in dice.some(lattice(6), 4):
        right, top = x + dice.pick((1, 2)), y + dice.pick((1, 2))
        box = [(x, y), (right, y), (right, top), (x, top)]
        corners = dice.pick((box, box, box[:2], box[1:3]))
        shapes.append([(Fraction(u), Fraction(v)) for u, v in corners])
    return Terrain.of(shapes, Fraction(dice.pick((2, 3, 4)), 2))


def generic_walls(dice: Dice) -> Terrain:
    """Each triangle stays in its own cell, so they are disjoint."""
    pitch = Fraction(3, 2)
    shapes = [[(x * pitch + dice.between(0, 1.4), y * pitch + dice.between(0, 1.4))
               for _ in range(3)] for x, y in lattice(2)]
    return Terrain.of(shapes, Fraction(1))


def generic_bay(dice: Dice) -> Terrain:
    """The shore is monotone in x and above the base, so the ring does not cross itself."""
    shore = [(Fraction(step, 2) + dice.between(0, 0.45), step**2 * TENTH + dice.between(0, 0.3))
             for step in range(-4, 5)]
    base = [(dice.between(x, x + 1), dice.between(-2, -1)) for x in (3, -4)]
    return Terrain.of([base + shore], Fraction(1))


def crossing_walls(dice: Dice) -> Terrain:
    shapes = [[(dice.between(0, 3), dice.between(0, 3)) for _ in range(2)] for _ in range(3)]
    return Terrain.of(shapes, Fraction(1))


@dataclass(frozen=True)
class Family:
    name: str
    about: str
    draw: Callable[[Dice], Terrain]

    def terrain(self, seed: int) -> Terrain:
        return self.draw(Dice(f"{self.name} {seed}"))


FAMILIES = {family.name: family for family in (
    Family("grid", "18 points of a 6 by 6 integer grid; R is 1, 1.5, 2 or 2.5", grid),
    Family("decimal-grid", "as `grid`, at a tenth of the size", decimal_grid),
    Family("turned-grid", "as `grid`, turned", lambda dice: grid(dice).turned()),
    Family("circles", "5 points on each of 3 circles of radius R = 0.5, all on a grid of tenths",
           circles),
    Family("nudged", "as `grid`, with about half the coordinates moved by 1e-17", nudged),
    Family("generic", "18 uniform points of 9 decimals in a square of side 4; R is 1", generic),
    Family("aligned-walls", "4 boxes or bare walls on an integer grid, which may touch and "
           "overlap; R is 1, 1.5 or 2", aligned_walls),
    Family("turned-walls", "as `aligned-walls`, turned", lambda dice: aligned_walls(dice).turned()),
    Family("generic-walls", "4 disjoint triangles with corners of 9 decimals; R is 1",
           generic_walls),
    Family("generic-bay", "a concave polygon with 11 corners of 9 decimals and walls shorter than "
           "R along its bay; R is 1", generic_bay),
    Family("crossing-walls", "3 bare walls with ends of 9 decimals in a square of side 3, which "
           "often cross; R is 1", crossing_walls),
)}
