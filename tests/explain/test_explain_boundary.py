"""--vertex and --edge against the definition, and on terrains that break one assumption each."""
import itertools
import math
import unittest

from explain.explained import (TIED, TINY, ExplainTest, as_points, evaluate, place, rational,
                               squared)
from stress.oracle import cross, dot, minus
from support.command import SOURCES

GALLERY = {"r-apart": ("0.3", "r_apart"), "2r-apart": ("0.25", "2r_apart"),
           "three-circles": ("0.5", "three_circles"),
           "two-circles-segment": ("0.5", "two_circles_segment"),
           "circle-two-segments": ("0.5", "circle_two_segments"),
           "h1-bare": ("1", "H1"), "h2-two-corners": ("1", "H2"), "h2-four-corners": ("1", "H2"),
           "h3-tangent": ("1", "H3"), "h4-midpoint": ("1", "H4")}


def broken_by_points(legs, reach_squared):
    at_site = any(dot(leg, leg) < TINY for leg in legs)
    legs = [leg for leg in legs if TINY < dot(leg, leg) < reach_squared + TINY]
    circles = [leg for leg in legs if dot(leg, leg) > reach_squared - TINY]
    segments = [(a, b) for a, b in itertools.combinations(legs, 2)
                if abs(cross(a, b)) < TINY and dot(a, b) < 0]
    return [name for name, broken in (
        ("r_apart", at_site and circles),
        ("2r_apart", any(a in circles and b in circles for a, b in segments)),
        ("three_circles", len(circles) >= 3),
        ("two_circles_segment", len(circles) >= 2 and segments),
        ("circle_two_segments", circles and len(segments) >= 2)) if broken]


class Boundary(ExplainTest):
    def check_vertex(self, found, space):
        reach_squared, p = squared(self.reach), place(found["point"])
        saved = space["vertices"][found["vertex"]]
        self.assertLess(math.dist(p, (saved["x"], saved["y"])), 1e-12)
        legs = [minus(rational(site), p) for site in space["terrain"]["sites"]]
        full = [("site", i) for i, leg in enumerate(legs)
                if abs(dot(leg, leg) - reach_squared) < TINY]
        for i, wall in enumerate(space["terrain"]["walls"]):
            a, b = legs[wall["from"]], legs[wall["to"]]
            d = minus(b, a)
            if abs(cross(a, b)**2 - reach_squared * dot(d, d)) < TINY < min(-dot(a, d), dot(b, d)):
                full.append(("wall", i))
        self.assertCountEqual([next(iter(each.items())) for each in found["at_full_reach"]], full)
        for ladder in found["ladders"]:
            u = math.cos(ladder["angle"]), math.sin(ladder["angle"])
            for contact in ladder["contacts"]:
                leg = minus(rational(contact.get("xy") or contact["with"]["at"]), p)
                self.assertAlmostEqual(cross(u, leg), 0)
                self.assertEqual("endpoint" in contact["type"],
                                 abs(dot(leg, leg) - reach_squared) < 1e-12)
        if not space["terrain"]["walls"]:
            self.assertEqual(found["failed"], broken_by_points(legs, reach_squared), self.about)
        return p

    def check_edges(self, rng):
        space = self.space()
        for index in rng.sample(range(len(space["edges"])), min(5, len(space["edges"]))):
            found = self.ask("--edge", index)
            for end in "from", "to":
                self.assertEqual(found[end]["vertex"], space["edges"][index][end])
                x, y = self.check_vertex(found[end], space)
                self.assertLess(abs(evaluate(found["equation"], x=x, y=y)), TINY, self.about)
                if found["form"] in ("ellipse", "conchoid", "about_crossing"):
                    self.assertTrue(found[end]["ladders"] or found[end]["on"], self.about)
            for inner in found["within"]:
                x, y = place(inner["point"])
                self.assertLess(abs(evaluate(found["equation"], x=x, y=y)), TINY, self.about)
            yield found["form"]

    def test_families(self):
        forms = {form for change in (list, as_points) for *_, rng in self.terrains(TIED, 3, change)
                 for form in self.check_edges(rng)}
        self.assertLessEqual({"line", "about_site", "conchoid"}, forms)

    def failures(self):
        space = self.space()
        joined = {edge[end] for edge in space["edges"] for end in ("from", "to")}
        questions = [f"--edge={i}" for i in range(len(space["edges"]))] + [
            f"--vertex={i}" for i in range(len(space["vertices"])) if i not in joined]
        return {name for question in questions for name in self.ask(question)["failed"]}

    def test_each_assumption_is_found_where_it_fails(self):
        for name, (reach, assumption) in GALLERY.items():
            self.use((SOURCES / "doc" / "gallery" / f"{name}.wkt").read_text(), reach)
            failed = self.failures()
            self.assertIn(assumption, failed, name)
            self.assertEqual("H3" in failed, assumption == "H3", name)

    def test_polygons_that_touch(self):
        self.use("POLYGON ((0 0, 3 1, 3 2, 0 0))\nPOLYGON ((0 0, -3 2, -3 1, 0 0))", "0.7")
        self.assertIn("disjoint", self.failures())

    def test_none_fails_in_general_position(self):
        self.use("POLYGON ((0 0, 2.03 0.11, 0.9 -1.3, 0 0))\n"
                 "POLYGON ((0.4 0.83, 2.9 1.71, 0.6 2.2, 0.4 0.83))", "1")
        self.assertEqual(self.failures(), set())


if __name__ == "__main__":
    unittest.main()
