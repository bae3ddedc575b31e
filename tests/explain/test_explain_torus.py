"""--circle against the definition, at rational points of the circle."""
import json
import math
import unittest
from fractions import Fraction as Fr

from explain.explained import (NEARLY_TIED, TIED, TINY, ExplainTest, as_points, few, moved, place,
                               rational, squared, unit, walls_of, within)
from stress.oracle import Oracle, cross, dot, ends_in_reach, minus, surround
from stress.terrain import pair


class Torus(ExplainTest):
    def check_point(self, found, centre, reach, angle):
        u = unit(angle)
        body = centre[0] + reach * u[0], centre[1] + reach * u[1]
        legs = {i: minus(rational(q["at"]), body) for i, q in enumerate(found["neighbours"])}
        legs = {i: leg for i, leg in legs.items() if dot(leg, leg) <= reach**2}
        for side, name in (1, "ahead"), (-1, "behind"):
            seen = [leg for leg in legs.values() if side * cross(u, leg) > 0]
            (part,) = [part for part in found[name] if part["from"] < angle < part["to"]]
            self.assertEqual(part["neighbour"] is None, not seen, self.about)
            for leg in seen:
                self.assertLessEqual(side * cross(legs[part["neighbour"]], leg), 0, self.about)
        others = [(leg, (0, 0), 0) for leg in legs.values()]
        bounds = surround([*others, (minus(centre, body), (0, 0), 0)]) and not surround(others)
        listed = any(within(angle, *arc["angles"].values()) for arc in found["arcs"])
        self.assertEqual(listed, bounds, self.about)
        return bounds

    def test_envelopes_and_arcs(self):
        answers = set()
        names = *TIED, "rotated_grid", "hex_lattice", "circle_points", "nudged", "huge_offset"
        for terrain, reach, rng in self.terrains(names, 3, lambda shapes: as_points(shapes)[:25]):
            if "sqrt" in reach:
                continue
            reach, points = Fr(reach), [rings[0][0] for _, rings in terrain]
            centre = rng.choice(points)
            found = self.ask(f"--circle={pair(centre)}")
            self.assertCountEqual(
                [rational(q["at"]) for q in found["neighbours"]],
                [p for p in points if 0 < dot(minus(p, centre), minus(p, centre)) <= 4 * reach**2])
            ranges = found["ahead"] + found["behind"] + [a["angles"] for a in found["arcs"]] + [
                q["in_reach"] for q in found["neighbours"] if q["in_reach"]]
            cuts = sorted({0, math.tau, *(part[end] % math.tau for part in ranges
                                          for end in ("from", "to"))})
            answers |= {self.check_point(found, centre, reach, low + (high - low) / math.e)
                        for low, high in zip(cuts, cuts[1:]) if high - low > 1e-7}
            for arc in found["arcs"]:
                for end in "from", "to":
                    leg = minus(place(arc[end]), centre)
                    self.assertLess(abs(dot(leg, leg) / reach**2 - 1), TINY)
                    self.assertAlmostEqual(leg[0] / reach, math.cos(arc["angles"][end]))
                    self.assertAlmostEqual(leg[1] / reach, math.sin(arc["angles"][end]))
        self.assertEqual(answers, {True, False})

    def check_site(self, oracle, space, centre, rng):
        reach, (_, walls) = Fr(self.reach), walls_of(space)
        found = self.ask(f"--circle={pair(centre)}")
        self.assertCountEqual([wall["wall"] for wall in found["walls"]], [
            i for i, (a, b, _) in enumerate(walls)
            if ends_in_reach(minus(a, centre), minus(b, centre), 4 * reach**2)])
        self.assertEqual(found["ahead"] is None, bool(found["walls"]))
        ranges = [tuple(arc["angles"].values()) for arc in found["arcs"]]
        for angle in [rng.uniform(0, math.tau) for _ in range(12)] + [
                low + (high - low) * share for low, high in ranges if high - low > 1e-6
                for share in (-0.01, 0.01, 0.99, 1.01)]:
            inside, outside = (
                oracle.is_stable(moved(centre, reach * (1 + Fr(side, 10**50)), unit(angle)))
                for side in (-1, 1))
            listed = [within(angle, *each) for each in ranges]
            if None not in listed:
                self.assertEqual(any(listed), inside and not outside, f"{centre} {self.about}")
                yield any(listed)
        joined = {edge[end] for edge in space["edges"] for end in ("from", "to")}
        for each in found["isolated_points"]:
            leg = minus(place(each["point"]), centre)
            self.assertLess(abs(dot(leg, leg) / reach**2 - 1), TINY)
            self.assertNotIn(each["vertex"], joined)

    def test_any_site_of_any_terrain(self):
        answers = set()
        for names, count in (TIED, 4), (NEARLY_TIED, 1):
            for terrain, reach, rng in self.terrains(names, count, few):
                space, oracle = self.space(), Oracle(terrain, squared(reach))
                for centre in rng.choices(walls_of(space)[0], k=0 if "sqrt" in reach else 2):
                    answers.update(self.check_site(oracle, space, centre, rng))
        self.assertEqual(answers, {True, False})

    def test_isolated_points(self):
        self.use("MULTIPOINT (0 0, 6 8, -8 6, 0.1 -11)", "5")
        self.assertCountEqual(
            [each["point"]["exact"] for each in self.ask("--circle=0,0")["isolated_points"]],
            [["3", "4"], ["-4", "3"]])

    def test_a_saved_file_that_repeats_a_site(self):
        self.use("MULTIPOINT (0 0, 1 0, 9 9)", "1")
        space = self.space()
        space["terrain"]["sites"] = [["0", "0"] if site == ["9", "9"] else site
                                     for site in space["terrain"]["sites"]]
        self.refuse(2, "are one point", "explain - --circle 1,0", json.dumps(space))

    def test_the_circle_of_a_ladder_in_a_right_angle(self):
        self.use("LINESTRING (3 0, 0 0, 0 3)", "1")
        self.assertEqual([(arc["from"]["exact"], arc["to"]["exact"])
                          for arc in self.ask("--circle=0,0")["arcs"]], [(["1", "0"], ["0", "1"])])


if __name__ == "__main__":
    unittest.main()
