"""--ladder against the definition: a placement with two contacts is traced just if it is free."""
import itertools
import math
import re
import unittest
from collections import defaultdict
from fractions import Fraction as Fr

from explain import assumptions
from explain.explained import (NEARLY_TIED, TIED, TINY, ExplainTest, evaluate, few, moved, number,
                               place, unit, walls_of, within)
from stress.oracle import cross, dot, minus
from stress.terrain import UNITS


def share_of(p, a, b):
    return dot(minus(p, a), minus(b, a)) / dot(minus(b, a), minus(b, a))


def is_free(walls, start, end):
    return assumptions.is_free([(*map(assumptions.digits, wall[:2]), wall[2]) for wall in walls],
                               assumptions.digits(start), assumptions.digits(end))


def meeting(p, u, wall):
    """How far along u from p the line of a wall is, or None if it is not met within the wall."""
    a, b, _ = wall
    rate = cross(u, minus(b, a))
    distance = rate and cross(minus(a, p), minus(b, a)) / rate
    return distance if rate and 0 < share_of(moved(p, distance, u), a, b) < 1 else None


def turning_placements(sites, walls, reach, u):
    """The contacts, the start and the relevance of each such ladder that points along u."""
    for i, site in enumerate(sites):
        yield (f"site {i}",), site, False
        for j, wall in enumerate(walls):
            distance = meeting(site, u, wall)
            if distance and 0 < distance < 2 * reach:
                yield (f"site {i}", f"wall {j}"), moved(site, distance - 2 * reach, u), \
                    distance >= reach
    for (i, (a, b, _)), (j, second) in itertools.combinations(enumerate(walls), 2):
        share = meeting(moved(a, 2 * reach, u), minus(b, a), second)
        if share and 0 < share < 1:
            yield (f"wall {i}", f"wall {j}"), moved(a, share, minus(b, a)), True


def free_placements(sites, walls, reach, u):
    return {names: relevant for names, start, relevant in turning_placements(sites, walls, reach, u)
            if is_free(walls, start, moved(start, 2 * reach, u))}


class Ladder(ExplainTest):
    def check_tracing(self, tracing, walls, tied):
        """Near ties have roots too close for place()."""
        ends = list(map(place, tracing["ladder"]))
        middle = moved(ends[0], Fr(1, 2), minus(ends[1], ends[0]))
        self.assertLess(abs(dot(minus(*ends), minus(*ends)) - 4 * Fr(self.reach)**2), TINY)
        scale = max(map(int, re.findall(r"\d+", tracing["equation"])), default=1)
        for x, y in [middle] + [place(tracing[end]) for end in ("from", "to")
                                if tied and tracing[end]]:
            self.assertLess(abs(evaluate(tracing["equation"], x=x, y=y)), TINY * scale, tracing)
        self.assertTrue(is_free(walls, *ends), f"{tracing} {self.about}")

    def check_sliding(self, tracings, sites, walls, rng):
        """Along each line of two sites whose distance is rational, with two sites on the ladder."""
        reach = Fr(self.reach)
        segments = [(place(each["from"]), place(each["to"]), each["relevant"]) for each in tracings
                    if each["type"] == "corner-ladder, corner-ladder" and each["kind"] != "point"]
        for a, b in itertools.combinations(sites, 2):
            length = Fr(math.dist(a, b)).limit_denominator(1000)
            if length**2 != dot(minus(a, b), minus(a, b)) or length >= 2 * reach:
                continue
            u = moved((0, 0), 1 / length, minus(b, a))
            start = moved(a, (length - 2 * reach) * Fr(rng.randint(1, 1008), 1009), u)
            middle = moved(start, reach, u)
            through = {relevant for p, q, relevant in segments
                       if abs(cross(u, minus(p, a))) + abs(cross(u, minus(q, a))) < TINY
                       and 0 < share_of(middle, p, q) < 1}
            free = is_free(walls, start, moved(start, 2 * reach, u))
            self.assertEqual(bool(through), free, self.about)
            self.assertTrue(not free or not 0 < share_of(middle, a, b) < 1 or True in through)

    def check_terrain(self, rng, tied):
        reach, (sites, walls) = Fr(self.reach), walls_of(self.space())
        tracings, turns = self.ask("--ladder")["tracings"], defaultdict(list)
        for each in rng.sample(tracings, min(len(tracings), 25)):
            self.check_tracing(each, walls, tied)
        for each in (each for each in tracings if "angles" in each):
            names = tuple(f"{kind} {c[kind]}" for c in each["features"]
                          for kind in ("site", "wall") if kind in c)
            turns[names].append((tuple(each["angles"].values()), each["relevant"]))
        for u in [unit(rng.uniform(0, math.tau)) for _ in range(6)] + rng.sample(UNITS, 4 * tied):
            angle = math.atan2(u[1], u[0])
            placed = free_placements(sites, walls, reach, u)
            traced = {names: relevant for names, ranges in turns.items()
                      for turn, relevant in ranges if within(angle, *turn)}
            ending = {names for names, ranges in turns.items()
                      for turn, _ in ranges if within(angle, *turn) is None}
            if traced.keys() - placed.keys():
                # A tracing goes on where an end only touches the corner of its wall.
                beside = free_placements(sites, walls, reach, unit(angle + 1e-9))
                ending |= beside.keys() & traced.keys() - placed.keys()
            self.assertEqual(*({names: relevant for names, relevant in each.items()
                                if names not in ending} for each in (traced, placed)), self.about)
            yield from ((len(names), relevant) for names, relevant in placed.items())
        if tied:
            self.check_sliding(tracings, sites, walls, rng)

    def test_families(self):
        tried = set()
        for names, count in (TIED, 3), (NEARLY_TIED[:-2], 1):
            for _, reach, rng in self.terrains(names, count, few):
                if "sqrt" not in reach:
                    tried.update(self.check_terrain(rng, names == TIED))
        self.assertEqual(tried, {(1, False), (2, False), (2, True)})

    def test_a_ladder_that_cannot_move(self):
        """It is as long as the diagonals of a rectangular hole."""
        self.use("POLYGON ((-1 -1, 7 -1, 7 9, -1 9, -1 -1), (0 0, 6 0, 6 8, 0 8, 0 0))", "5")
        self.assertCountEqual(
            [(each["features"][0]["at"], each["ladder"][1]["exact"], each["from"]["exact"])
             for each in self.ask("--ladder")["tracings"] if each["kind"] == "point"],
            [([x, y], [str(6 - int(x)), str(8 - int(y))], ["3", "4"]) for x in "06" for y in "08"])

    def test_a_ladder_with_three_contacts_is_a_numbered_root(self):
        self.use("POINT (0 0)\nLINESTRING (-3 -0.7, 3 -0.7)\nLINESTRING (-3 0.1, 3 1.3)", "1")
        found = {(exact, near) for each in self.ask("--ladder")["tracings"] if each["from"]
                 for exact, near in zip(each["from"]["exact"], each["from"]["xy"])
                 if exact.startswith("CRootOf")}
        self.assertTrue(found)
        for exact, near in found:
            polynomial, index = exact[len("CRootOf("):-1].split(", ")
            self.assertLess(abs(number(exact, near) - Fr(near)), 1e-15)
            value = evaluate(f"lambda t: {polynomial}")
            signs = [value(near - 1e-6 - k / 2000) > 0 for k in range(40000)]
            self.assertEqual(sum(a != b for a, b in itertools.pairwise(signs)), int(index), exact)

    def straight(self, text, reach, kind):
        self.use(text, reach)
        return sorted((*sorted(each[end]["exact"] for end in ("from", "to")), each["relevant"])
                      for each in self.ask("--ladder")["tracings"]
                      if each["kind"] == "segment" and each["type"].startswith(kind))

    def test_ladders_that_slide(self):
        walls = "LINESTRING (0 0, 3 0)\nLINESTRING (0 1, 3 1)"
        self.assertEqual(self.straight(walls, "1", "wall-endpoint"), sorted(
            [(["1", y], ["2", y], True) for y in "01"]
            + [(["1/2*sqrt(3)", "1/2"], ["3 - 1/2*sqrt(3)", "1/2"], True)] * 2))
        self.assertEqual(self.straight("LINESTRING (0 0, 1.5 0)", "1", "corner-ladder, wall"), [
            (["-1", "0"], ["0", "0"], False), (["0", "0"], ["1/2", "0"], True),
            (["1", "0"], ["3/2", "0"], True), (["3/2", "0"], ["5/2", "0"], False)])
        self.assertEqual(self.straight("MULTIPOINT (0 0, 1 0)", "sqrt(2)", "corner-ladder"), [
            (["0", "0"], ["1", "0"], True), (["0", "0"], ["1 - sqrt(2)", "0"], False),
            (["1", "0"], ["sqrt(2)", "0"], False)])


if __name__ == "__main__":
    unittest.main()
