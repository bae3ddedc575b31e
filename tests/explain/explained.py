"""Asks `foothold explain` about the degenerate families, and reads its exact numbers."""
import itertools
import json
import math
import os
import re
from fractions import Fraction as Fr

from stress import families
from stress.terrain import wkt
from support.command import CommandTest

SEED = os.environ.get("FOOTHOLD_SEED", "1")
EFFORT = float(os.environ.get("FOOTHOLD_EFFORT", "1"))
TIED = "pythagorean", "ladders", "grid_mixture"
NEARLY_TIED = ("rotated_grid", "hex_lattice", "nudged", "huge_offset", "regular_polygons", "bricks",
               "hex_tiles", "stairs", "nested", "fan", "float_mixture", "tiny_walls", "long_walls")

# Irrational numbers are taken to 2^-BITS, and a value below TINY then counts as 0.
BITS = 600
TINY = Fr(1, 2**400)
QUADRATIC = re.compile(r"(?:(-?[\d/]+)(?: |$))?(?:([-+]?) ?(?:([\d/]+)\*)?sqrt\((\d+)\))?")


def quadratic(text):
    """a, b and m of a + b sqrt(m)."""
    a, sign, b, m = QUADRATIC.fullmatch(text).groups()
    return Fr(a or 0), Fr(f"{sign}{b or 1}") if m else Fr(0), int(m or 0)


def evaluate(polynomial, **values):
    return eval(polynomial.replace("^", "**"), {"__builtins__": {}}, values)


def square_root(value):
    return Fr(math.isqrt(value.numerator * value.denominator << 2 * BITS),
              value.denominator << BITS)


def number(text, near):
    root = re.fullmatch(r"CRootOf\((.*), \d+\)", text)
    if not root:
        return evaluate(re.sub(r"\d+", r"Fr(\g<0>)", text), Fr=Fr, sqrt=square_root)
    t, step = Fr(near), Fr(1, 2**BITS)
    for _ in range(6):
        value = evaluate(root[1], t=t)
        t = round((t - value * step / (evaluate(root[1], t=t + step) - value)) / step) * step
    return t


def place(point):
    return tuple(map(number, point["exact"], point["xy"]))


def rational(pair):
    return tuple(map(Fr, pair))


def moved(p, share, step):
    return p[0] + share * step[0], p[1] + share * step[1]


def squared(reach):
    return Fr(reach[5:-1]) if reach.startswith("sqrt") else Fr(reach)**2


def unit(angle):
    """A rational unit vector within 1e-11 of an angle."""
    flip = -1 if math.cos(angle) < 0 else 1
    t = Fr(round(flip * math.sin(angle) / (1 + abs(math.cos(angle))) * 10**12), 10**12)
    return flip * (1 - t * t) / (1 + t * t), flip * 2 * t / (1 + t * t)


def within(angle, low, high):
    """Whether an angle is in a range, or None if doubles cannot tell."""
    past = (angle - low) % math.tau
    if min(past, math.tau - past, abs(past - (high - low))) < 1e-9:
        return None
    return past < high - low


class ExplainTest(CommandTest):
    def terrains(self, names, count, change=lambda terrain: terrain):
        """Makes each the terrain that ask() is about, and yields it, its reach and a generator."""
        for name in names:
            for case in range(math.ceil(count * EFFORT)):
                terrain, reach, rng = families.draw(name, SEED, case)
                terrain = change(terrain)
                self.use(wkt(terrain), reach)
                yield terrain, reach, rng

    def use(self, text, reach):
        self.put("terrain.wkt", text)
        self.reach, self.about = reach, f"reach {reach} on\n{text}"

    def run_on_terrain(self, command, *options):
        return self.succeed(f"{command} terrain.wkt --threads 1 --reach", self.reach, *options)

    def ask(self, *question):
        return json.loads(self.run_on_terrain("explain", "--format=json", *question))

    def space(self):
        return json.loads(self.run_on_terrain("freespace", "--format=json"))


def few(terrain):
    """The first shapes, up to about two dozen corners."""
    corners = itertools.accumulate(sum(map(len, rings)) for _, rings in terrain)
    return terrain[:max(1, sum(count <= 24 for count in corners))]


def walls_of(space):
    """The sites of a saved free space, and for each wall its corners and whether it is solid."""
    sites = list(map(rational, space["terrain"]["sites"]))
    return sites, [(sites[w["from"]], sites[w["to"]], w["solid"])
                   for w in space["terrain"]["walls"]]


def as_points(terrain):
    return [("POINT", [[p]]) for p in sorted({p for _, rings in terrain for r in rings for p in r})]
