"""--ladder against the definition: a placement with two contacts is traced just if it is free."""
import itertools
import math
import unittest
from collections import Counter, defaultdict
from fractions import Fraction as Fr

from explain.explained import (TIED, TINY, ExplainTest, evaluate, number, place, rational, unit,
                               within)
from stress.oracle import covers_origin, cross, dot, minus, sign


def moved(p, share, step):
    return p[0] + share * step[0], p[1] + share * step[1]


def share_of(p, a, b):
    return dot(minus(p, a), minus(b, a)) / dot(minus(b, a), minus(b, a))


def is_free(walls, start, end):
    step, touched, sides = minus(end, start), {0, 1}, defaultdict(set)
    for a, b, _ in walls:
        side = [sign(cross(step, minus(p, start))) for p in (a, b)]
        if side[0] * side[1] < 0 and \
                cross(minus(b, a), minus(start, a)) * cross(minus(b, a), minus(end, a)) < 0:
            return False
        for p, here, there in (a, *side), (b, *side[::-1]):
            if here == 0 and 0 < share_of(p, start, end) < 1:
                touched.add(share_of(p, start, end))
                sides[p].add(there)
    if any({1, -1} <= each for each in sides.values()):
        return False
    for low, high in itertools.pairwise(sorted(touched)):
        p = moved(start, Fr(low + high, 2), step)
        edges = [(minus(a, p), minus(b, p)) for a, b, solid in walls if solid]
        if covers_origin(edges, True) and not covers_origin(edges, False):
            return False
    return True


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
                    distance > reach
    for (i, (a, b, _)), (j, second) in itertools.combinations(enumerate(walls), 2):
        share = meeting(moved(a, 2 * reach, u), minus(b, a), second)
        if share and 0 < share < 1:
            yield (f"wall {i}", f"wall {j}"), moved(a, share, minus(b, a)), True


class Ladder(ExplainTest):
    def check_tracing(self, tracing, walls):
        ends = list(map(place, tracing["ladder"]))
        middle = moved(ends[0], Fr(1, 2), minus(ends[1], ends[0]))
        self.assertLess(abs(dot(minus(*ends), minus(*ends)) - 4 * Fr(self.reach)**2), TINY)
        for x, y in [middle] + [place(tracing[end]) for end in ("from", "to") if tracing[end]]:
            self.assertLess(abs(evaluate(tracing["equation"], x=x, y=y)), TINY, tracing)
        if "sqrt" not in str(tracing["ladder"]):
            self.assertTrue(is_free(walls, *ends), f"{tracing} {self.about}")

    def check_sliding(self, tracings, sites, walls, rng):
        """Along each line of two sites whose distance is rational, with two sites on the ladder."""
        reach = Fr(self.reach)
        segments = [(place(each["from"]), place(each["to"]), each["relevant"]) for each in tracings
                    if each["type"] == "corner-ladder, corner-ladder"]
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

    def test_families(self):
        tried = Counter()
        for _, reach, rng in self.terrains(TIED, 3):
            terrain, tracings = self.space()["terrain"], self.ask("--ladder")["tracings"]
            sites = list(map(rational, terrain["sites"]))
            walls = [(sites[w["from"]], sites[w["to"]], w["solid"]) for w in terrain["walls"]]
            turns = defaultdict(list)
            for each in tracings:
                self.check_tracing(each, walls)
                names = tuple(f"{kind} {c[kind]}" for c in each["contacts"]
                              for kind in ("site", "wall") if kind in c)
                turns[names] += [(each["turn"], each["relevant"])] if "turn" in each else []
            for angle in (rng.uniform(0, math.tau) for _ in range(12)):
                u = unit(angle)
                placed = {names: relevant for names, start, relevant in
                          turning_placements(sites, walls, Fr(reach), u)
                          if is_free(walls, start, moved(start, 2 * Fr(reach), u))}
                traced = {names: relevant for names, ranges in turns.items()
                          for turn, relevant in ranges if within(angle, *turn)}
                self.assertEqual(traced, placed, self.about)
                tried.update((len(names), relevant) for names, relevant in placed.items())
            self.check_sliding(tracings, sites, walls, rng)
        self.assertEqual(set(tried), {(1, False), (2, False), (2, True)})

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
