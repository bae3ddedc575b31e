"""Outlines cut into many short walls, which are dropped in runs, have the right free space."""
import json
import math
import random
import unittest

from support.command import CommandTest


def text(points):
    return "(%s)" % ", ".join(f"{x!r} {y!r}" for x, y in points)


def arc(n, radius=1.0, x=0.0, y=0.0, turns=1.0):
    angles = [math.tau * turns * (i % n if turns == 1 else i) / n for i in range(n + 1)]
    return text((x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles)


def line(n, noise=0.0):
    rng = random.Random(n)
    return text((3 * i / n * math.cos(0.5), 3 * i / n * math.sin(0.5) + noise * rng.random())
                for i in range(n + 1))


SQUARE = "(-3 -3, 3 -3, 3 3, -3 3, -3 -3)"

# Components, holes and edges, as the first release finds them by trying every wall.
KNOWN = {
    f"LINESTRING {line(100)}": (1, 0, 50),
    f"LINESTRING {arc(100, turns=0.75)}": (1, 0, 199),
    f"LINESTRING {arc(100, 1.5, turns=0.75)}": (1, 0, 273),
    f"POLYGON ({SQUARE}, {arc(100)})": (1, 0, 4),
    f"POLYGON ({SQUARE}, {arc(100, 1.5)})": (1, 1, 204),
    "\n".join(f"POLYGON ({arc(333, 0.5, x, y)})" for x, y in ((0, 0), (1.7, 0.1), (0.8, 1.6))):
        (1, 0, 1068),
    # The speck is one run, and matters all along the offset of the long wall.
    "LINESTRING (-1000 0, 1000 0)\nLINESTRING (0 2, 1e-12 2)\n"
    "POLYGON ((-0.5 1, -0.499999999999 1, -0.499999999999 1.000000000001, -0.5 1.000000000001, "
    "-0.5 1))\nLINESTRING (0.5 1e-12, 0.500000000001 2e-12)\n"
    "LINESTRING (2 1.999999999999, 2.000000000002 1.999999999999)": (7, 0, 39),
}


class FineOutlines(CommandTest):
    def summary(self, terrain):
        self.put("t.wkt", terrain)
        answer = self.succeed("freespace t.wkt --summary --format json -r 1")
        return json.loads(answer)["summary"]

    def test_counts_are_those_of_trying_every_wall(self):
        for terrain, counts in KNOWN.items():
            with self.subTest(terrain[:60]):
                found = self.summary(terrain)
                self.assertEqual((found["components"], found["holes"], found["edges"]), counts)

    def test_a_convex_stone_is_its_own_free_space(self):
        n = 3000
        found = self.summary(f"POLYGON ({arc(n)})")
        self.assertEqual(found["edges"], n)
        self.assertAlmostEqual(float(found["area"][0]), n / 2 * math.sin(math.tau / n), 8)

    def test_ragged_lines_verify(self):
        for noise in (1e-9, 1e-5, 1e-2):
            with self.subTest(noise):
                self.put("t.wkt", f"LINESTRING {line(40, noise)}")
                self.succeed("freespace t.wkt -r 1 -o f.json")
                self.succeed("verify f.json")


if __name__ == "__main__":
    unittest.main()
