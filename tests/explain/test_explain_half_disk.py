"""--at and --heading against the definition, and what the command refuses."""
import math
import unittest
from collections import Counter
from fractions import Fraction as Fr

from explain.explained import (NEARLY_TIED, TIED, TINY, ExplainTest, as_points, few, moved, place,
                               quadratic, rational, square_root, squared, within)
from stress.oracle import Oracle, cross, dot, ends_in_reach, minus, product_sign
from stress.terrain import UNITS, pair


HAIR = Fr(1, 2**170)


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

    def check_slice(self, terrain, heading, rng):
        """The edges close up, each parts the cover from the rest, and none is missing."""
        oracle = Oracle(terrain, squared(self.reach))
        reach, self.about = square_root(squared(self.reach)), f"{heading} {self.about}"

        def covered(body):
            return oracle.is_foothold(body) or clearance(oracle, body, plain(heading)) >= 0

        edges = [(place(edge["from"]), place(edge["to"]),
                  rational(edge["features"][0]["at"]) if edge["kind"] == "circle" else None)
                 for edge in self.ask(f"--heading={pair(heading)}")["edges"]]
        starts, ends = (Counter(rounded(edge[end]) for edge in edges) for end in (0, 1))
        self.assertEqual(starts, ends, self.about)
        for start, end, centre in rng.sample(edges, min(len(edges), 12)):
            step = minus(end, start)
            inside = moved(start, Fr(rng.randint(1, 1008), 1009), step)
            if centre:
                for leg in minus(start, centre), minus(end, centre):
                    self.assertLess(abs(dot(leg, leg) / reach**2 - 1), TINY)
                leg = moved(minus(inside, centre), Fr(1, 2), (step[1], -step[0]))
                inside = moved(centre, reach / square_root(dot(leg, leg)), leg)
            self.assertEqual([covered(rounded(moved(inside, side * HAIR, (-step[1], step[0]))))
                              for side in (1, -1)], [True, False], self.about)
        straight = {rounded(start): minus(end, start) for start, end, arc in edges if not arc}
        for start, end, centre in edges:
            after = not centre and straight.get(rounded(end))
            self.assertFalse(after and abs(cross(minus(end, start), after)) < TINY
                             and dot(minus(end, start), after) > 0, self.about)
        corners = [p for _, rings in terrain for ring in rings for p in ring]
        coarse = [[p and rounded(p) for p in edge] for edge in edges]
        for _ in range(12):
            body = rounded(moved(rng.choice(corners), reach,
                                 [Fr(rng.uniform(-1.2, 1.2)) for _ in "xy"]))
            self.assertEqual(winding(coarse, body, reach), covered(body), self.about)
            yield covered(body)

    def test_heading(self):
        answers = set()
        for names, count, change in (TIED, 4, list), (TIED, 1, as_points), (NEARLY_TIED, 1, few):
            for terrain, _, rng in self.terrains(names, count, change):
                heading = rng.choice([*UNITS, *[(0, 1), (-1, 0), (1, 1), (2, -1)] * 6])
                answers.update(self.check_slice(terrain, tuple(map(Fr, heading)), rng))
        self.assertEqual(answers, {True, False})

    def test_a_crack_between_closed_half_disks_is_covered(self):
        self.use("MULTIPOINT (0 0, 2 0, 4 0)", "1")
        edges = self.ask("--heading=0,1")["edges"]
        self.assertEqual([(edge["from"]["exact"], edge["to"]["exact"], len(edge["features"]))
                          for edge in edges if edge["kind"] == "segment"],
                         [(["5", "0"], ["-1", "0"], 3)])
        self.use("LINESTRING (0 0, 5 0)\nLINESTRING (0 1, 5 1)", "1")
        self.assertCountEqual([(edge["from"]["xy"][0], edge["to"]["xy"][0])
                               for edge in self.ask("--heading=0,1")["edges"]
                               if edge["from"]["xy"][1] == 0 == edge["to"]["xy"][1]],
                              [(6, 5), (0, -1)])

    def test_refusals(self):
        for status, message, question in (
                (2, "needs one of", ""), (2, "just one of", "--ladder --at 0,0"),
                (2, "X,Y", "--at 1"), (2, "points nowhere", "--heading 0,0"),
                (2, "no lone foothold or corner at exactly (1, 1)", "--circle 1,1"),
                (2, "no vertex 6: the free space has 6", "--vertex 6"),
                (2, "whole number", "--edge -1")):
            self.refuse(status, message, f"explain two.csv --reach 5 {question}")
        self.succeed("freespace two.csv -r 1.3 --arithmetic float -o float.json")
        self.refuse(2, "exact arithmetic", "explain float.json --ladder")


def rounded(p):
    return tuple(Fr(round(v * 2**300), 2**300) for v in p)


def winding(edges, p, reach):
    """That of the chords, and one more for each arc that has p between it and its chord."""
    total = 0
    for start, end, centre in edges:
        a, b = minus(start, p), minus(end, p)
        if (a[1] > 0) != (b[1] > 0) and (cross(a, b) > 0) == (b[1] > 0):
            total += 1 if b[1] > 0 else -1
        total += bool(centre) and cross(a, b) < 0 and \
            dot(minus(p, centre), minus(p, centre)) < reach**2
    return total


if __name__ == "__main__":
    unittest.main()
