"""--circle against the definition, at rational points of the circle."""
import math
import unittest
from fractions import Fraction as Fr

from explain.explained import TIED, TINY, ExplainTest, as_points, place, rational, unit, within
from stress.oracle import cross, dot, minus, surround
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
        listed = any(within(angle, arc["from"], arc["to"]) for arc in found["arcs"])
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
            ranges = found["ahead"] + found["behind"] + found["arcs"] + [
                q["in_reach"] for q in found["neighbours"] if q["in_reach"]]
            cuts = sorted({0, math.tau, *(part[end] % math.tau for part in ranges
                                          for end in ("from", "to"))})
            answers |= {self.check_point(found, centre, reach, low + (high - low) / math.e)
                        for low, high in zip(cuts, cuts[1:]) if high - low > 1e-7}
            for arc in found["arcs"]:
                for end in "from", "to":
                    leg = minus(place(arc[f"{end}_point"]), centre)
                    self.assertLess(abs(dot(leg, leg) / reach**2 - 1), TINY)
                    self.assertAlmostEqual(leg[0] / reach, math.cos(arc[end]))
                    self.assertAlmostEqual(leg[1] / reach, math.sin(arc[end]))
        self.assertEqual(answers, {True, False})


if __name__ == "__main__":
    unittest.main()
