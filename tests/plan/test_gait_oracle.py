"""Robots on small seeded terrains, against a brute force that shares nothing with the library.

The brute force is in floating point, so it is run twice: for a robot that is a hair weaker, and for
one that is a hair stronger. The fewest steps lie between its two answers. On lattices those often
differ, and then `verify` has the last word, exactly.
"""
import itertools
import json
import math
import os
import random
import unittest

from support.command import PATIENCE, CommandTest

HAIR = 1e-6
ROUNDS = math.ceil(2 * float(os.environ.get("FOOTHOLD_EFFORT", "1")))

# Legs, hips and margin. A unit lattice has many ties with these.
ROBOTS = [
    ([1.5] * 4, [(0, 0)] * 4, 0),
    ([2, 1, 1.5, 1], [(0, 0)] * 4, 0),
    ([2.5] * 4, [(0, 0)] * 4, 0.5),
    ([2, 2, 2.5, 2.5], [(0, 0)] * 4, 0.2),
    ([1] * 4, [(1, 0), (-1, 0)] * 2, 0),
    ([1.5] * 4, [(0.5, 0.5), (0.5, -0.5), (-0.5, 0.5), (-0.5, -0.5)], 0.1),
]


def half_planes(feet, margin):
    """Rows (a, b, c) with a x + b y + c >= 0 where the hull of the feet holds the margin."""
    normals = [(1, 0), (0, 1)]
    for (px, py), (qx, qy) in itertools.combinations(set(feet), 2):
        length = math.hypot(qx - px, qy - py)
        normals.append(((py - qy) / length, (qx - px) / length))
    return [(s * a, s * b, -min(s * (a * x + b * y) for x, y in feet) - margin)
            for a, b in normals for s in (1, -1)]


def cut(polygon, a, b, c):
    kept = []
    for p, q in zip(polygon, polygon[1:] + polygon[:1]):
        here, there = a * p[0] + b * p[1] + c, a * q[0] + b * q[1] + c
        if here >= 0:
            kept.append(p)
        if (here >= 0) != (there >= 0):
            t = here / (here - there)
            kept.append((p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])))
    return kept


def common_part(polygon, sides, disks):
    """A polygon about what the sides and disks leave of another, empty if they leave nothing."""
    for side in sides:
        polygon = cut(polygon, *side)
    while polygon:
        middle = [sum(axis) / len(polygon) for axis in zip(*polygon)]
        excess, (x, y), radius = max((math.dist(middle, c) - r, c, r) for c, r in disks)
        if excess < HAIR / 100:
            break
        a, b = (x - middle[0]) / (radius + excess), (y - middle[1]) / (radius + excess)
        polygon = cut(polygon, a, b, radius - a * x - b * y)
    return polygon


def fewest_steps(points, robot, ends, hair):
    """Breadth first over all stances. Infinite if there is no walk."""
    legs, hips, margin = robot
    margin = margin - hair if margin else -HAIR / 100
    sets = {}

    def supported(stance):
        if stance not in sets:
            disks = [((foot[0] - hip[0], foot[1] - hip[1]), reach + hair)
                     for foot, hip, reach in zip(stance, hips, legs) if foot]
            near = all(math.dist(c, d) <= r + s
                       for (c, r), (d, s) in itertools.combinations(disks, 2))
            sides = half_planes([foot for foot in stance if foot], margin) if near else []
            box = [(-9, -9), (19, -9), (19, 19), (-9, 19)]
            sets[stance] = common_part(box, sides, disks) if near else [], sides, disks
        return sets[stance]

    def holds(stance, place):
        polygon, sides, disks = supported(stance)
        return polygon and common_part([place], sides, disks)

    def meet(stance, other):
        return supported(other)[0] and common_part(
            supported(stance)[0], supported(other)[1], supported(stance)[2] + supported(other)[2])

    near = [[None] + [(x, y) for x, y in points
                      if math.dist((x - hip[0], y - hip[1]), ends[0]) <= reach + hair]
            for hip, reach in zip(hips, legs)]
    front = [s for s in itertools.product(*near) if s.count(None) == 1 and holds(s, ends[0])]
    seen = set(front)
    for steps in itertools.count(1):
        if not front or any(holds(stance, ends[1]) for stance in front):
            return steps if front else math.inf
        before, front = front, []
        for stance, point, lifted in itertools.product(before, points, range(4)):
            other = tuple(None if leg == lifted else foot or point
                          for leg, foot in enumerate(stance))
            if other not in seen and meet(stance, other):
                seen.add(other)
                front.append(other)


def listed(numbers):
    return ",".join(map(str, numbers))


class Oracle(CommandTest):
    def compare(self, points, robot, ends):
        """Whether both ends are stable."""
        self.put("points.csv", "".join(listed(point) + "\n" for point in points))
        legs, hips, margin = robot
        command = (f"plan points.csv --legs={listed(legs)} --hips={listed(sum(hips, ()))} "
                   f"--margin={margin} --from={listed(ends[0])} --to={listed(ends[1])} "
                   "--fewest-steps -o walk.json")
        process = self.start(command)
        complaint = process.communicate(timeout=PATIENCE)[1]
        context = f"{command} on {points}: {complaint!r}"
        self.assertIn(process.returncode, (0, 1), context)
        self.succeed("verify walk.json")
        plan = json.loads(self.get("walk.json"))
        if plan["status"].startswith("unstable"):
            return False
        steps = len(plan["steps"]) or math.inf
        self.assertTrue(not plan["steps"] or plan["summary"]["fewest_steps"], context)
        least = fewest_steps(points, robot, ends, HAIR)
        self.assertLessEqual(least, steps, context)
        if least < steps:
            self.assertLessEqual(steps, fewest_steps(points, robot, ends, -HAIR), context)
        return True

    def test_every_answer_is_that_of_the_brute_force(self):
        cells = list(itertools.product(range(5), range(3)))
        for seed, robot in enumerate(ROBOTS):
            draw = random.Random(seed)
            compared = 0
            while compared < ROUNDS:
                shake = 30 * (compared % 3 == 1)
                points = [(x + draw.randint(0, shake) / 100, y + draw.randint(0, shake) / 100)
                          for x, y in draw.sample(cells, 8)]
                ends = [(draw.randint(x, x + 2) / 2, draw.randint(1, 3) / 2) for x in (1, 5)]
                if all(fewest_steps(points, robot, (end, end), HAIR) == 1 for end in ends):
                    compared += self.compare(points, robot, ends)


if __name__ == "__main__":
    unittest.main()
