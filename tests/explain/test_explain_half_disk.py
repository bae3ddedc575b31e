"""--at and --heading against the definition, and what the command refuses."""
import math
import re
import unittest
from fractions import Fraction as Fr

from explain.explained import TIED, ExplainTest, quadratic, rational, squared, within
from stress.oracle import Oracle, cross, dot, ends_in_reach, minus, product_sign
from stress.terrain import UNITS, pair


def plain(direction):
    return direction, (0, 0), 0


def with_root(point):
    (a, b, m), (c, d, n) = map(quadratic, point["exact"])
    return (a, c), (b, d), m or n


def clearance(oracle, body, direction):
    """Negative if the half-disk is empty, and 0 if footholds lie on its diameter alone."""
    shapes, reach_squared = oracle.seen_from(body)
    return max((product_sign(dot, end, direction) for edges, _ in shapes for a, b in edges
                for end in ends_in_reach(a, b, reach_squared)), default=-1)


class HalfDisk(ExplainTest):
    def check_unstable(self, oracle, body, interval):
        if interval["whole"]:
            self.assertEqual([clearance(oracle, body, plain(u)) for u in UNITS], [-1] * len(UNITS))
            return
        start, end = with_root(interval["from_direction"]), with_root(interval["to_direction"])
        self.assertEqual([clearance(oracle, body, limit) for limit in (start, end)], [0, 0])
        for u in UNITS:
            between = product_sign(cross, start, plain(u)) > 0 < product_sign(cross, plain(u), end)
            self.assertEqual(between, clearance(oracle, body, plain(u)) < 0, self.about)
            self.assertIn(within(math.atan2(u[1], u[0]), interval["from"], interval["to"]),
                          (between, None))

    def test_at(self):
        answers = set()
        names = *TIED, "rotated_grid", "huge_offset", "past_doubles", "tiny_walls", "long_walls"
        for terrain, reach, rng in self.terrains(names, 2):
            oracle = Oracle(terrain, squared(reach))
            corners = [p for _, rings in terrain for ring in rings for p in ring]
            step = 0 if "sqrt" in reach else Fr(reach)
            for share in (0, 0, Fr(1, 2), 1, 1):
                a, b = rng.choice(corners), rng.choice(corners)
                body = tuple((p + (p if share else q)) / 2 + share * step * u
                             for p, q, u in zip(a, b, rng.choice(UNITS)))
                found = self.ask(f"--at={pair(body)}")
                answers.add(found["stable"])
                self.assertEqual(found["stable"], oracle.is_stable(body), self.about)
                self.assertEqual(len(found["empty_half_disks"]), not found["stable"])
                if found["stable"]:
                    feet = list(map(rational, found["feet"]))
                    self.assertTrue(oracle.holds(feet, body) and all(map(oracle.is_foothold, feet)))
                else:
                    self.check_unstable(oracle, body, found["empty_half_disks"][0])
        self.assertEqual(answers, {True, False})

    def test_heading(self):
        """The shapes of the picture cover just the places whose half-disk holds a foothold."""
        answers = set()
        for terrain, reach, rng in self.terrains(TIED, 2):
            oracle, heading = Oracle(terrain, squared(reach)), rng.choice(UNITS)
            found = self.ask(f"--heading={pair(heading)}")
            self.assertEqual(rational(found["cover"]["through"]["exact"]),
                             tuple(-Fr(reach) * v for v in heading))
            picture = self.run_on_terrain("explain", "--format=svg", f"--heading={pair(heading)}")
            disks, bands = ([list(map(float, re.findall(r"-?[\d.]+", path)))
                             for path in re.findall(f'class="{name}" d="(.*?)"', picture)]
                            for name in ("half-disk", "band"))
            origin = rational(found["terrain"]["sites"][0])
            scale = disks[0][4] / float(Fr(reach))
            for _ in range(60):
                offset = [Fr(rng.randint(-3000, 3000), 997) for _ in "xy"]
                body = origin[0] + offset[0], origin[1] + offset[1]
                p = disks[0][0] + scale * offset[0], disks[0][1] - scale * offset[1]
                depth = max([depth_in_disk(p, disk) for disk in disks]
                            + [depth_in_band(p, band) for band in bands])
                if abs(depth) > 0.2 and not oracle.is_foothold(body):
                    answers.add(depth > 0)
                    self.assertEqual(depth > 0, clearance(oracle, body, plain(heading)) >= 0)
        self.assertEqual(answers, {True, False})

    def test_refusals(self):
        for status, message, question in (
                (2, "needs one of", ""), (2, "just one of", "--ladder --at 0,0"),
                (2, "X,Y", "--at 1"), (2, "points nowhere", "--heading 0,0"),
                (2, "no foothold at exactly (1, 1)", "--circle 1,1"),
                (2, "no vertex 6: the free space has 6", "--vertex 6"),
                (2, "whole number", "--edge -1")):
            self.refuse(status, message, f"explain two.csv --reach 5 {question}")
        self.refuse(2, "has walls", "explain - -r 1 --circle 0,0", "LINESTRING (0 0, 1 0)")
        self.succeed("freespace two.csv -r 1.3 --arithmetic float -o float.json")
        self.refuse(2, "exact arithmetic", "explain float.json --ladder")


def height(p, a, b):
    return cross(minus(b, a), minus(p, a)) / max(math.dist(a, b), 1e-9)


def depth_in_disk(p, path):
    return min(path[4] - math.dist(p, path[:2]), height(p, path[2:4], path[-2:]))


def depth_in_band(p, path):
    corners = list(zip(path[::2], path[1::2]))
    heights = [height(p, corners[i - 1], corners[i]) for i in range(4)]
    return max(min(heights), -max(heights))


if __name__ == "__main__":
    unittest.main()
