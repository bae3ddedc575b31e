"""--vertex and --edge against the definition, and on terrains that break one assumption each."""
import itertools
import math
import unittest
from fractions import Fraction as Fr

from explain.assumptions import Place
from explain.explained import (EFFORT, TIED, TINY, ExplainTest, as_points, evaluate, few, moved,
                               place, rational, square_root, squared, walls_of)
from stress.oracle import cross, dot, minus
from support.command import SOURCES

GALLERY = {"r-apart": ("0.3", "r_apart"), "2r-apart": ("0.25", "2r_apart"),
           "three-circles": ("0.5", "three_circles"),
           "two-circles-segment": ("0.5", "two_circles_segment"),
           "circle-two-segments": ("0.5", "circle_two_segments"),
           "touching": ("1", "disjoint"),
           "h1-bare": ("1", "H1"), "h2-two-corners": ("1", "H2"), "h2-four-corners": ("1", "H2"),
           "h3-tangent": ("1", "H3"), "h4-midpoint": ("1", "H4")}


def crossings(sites, reach_squared):
    """Every point where a circle about a foothold meets another, or the line of two footholds."""
    for centre in sites:
        lines = [(moved(centre, Fr(1, 2), minus(p, centre)), (centre[1] - p[1], p[0] - centre[0]))
                 for p in sites if p < centre]
        for start, step in lines + [(a, minus(b, a)) for a, b in itertools.combinations(sites, 2)]:
            middle = moved(start, dot(minus(centre, start), step) / dot(step, step), step)
            room = reach_squared - dot(minus(middle, centre), minus(middle, centre))
            if room >= 0:
                half = square_root(room / dot(step, step))
                yield from (moved(middle, half, step), moved(middle, -half, step))


def is_inside(edge, p, reach_squared):
    """Of a straight edge, or an arc about a foothold."""
    start, end = (minus(place(edge[end]["point"]), p) for end in ("from", "to"))
    if edge["kind"] == "segment":
        return abs(cross(start, end)) < TINY and dot(start, end) < -TINY
    leg = minus(p, rational(edge["sites"][0]))
    return abs(dot(leg, leg) - reach_squared) < TINY and cross(start, end) < -TINY


def polygons(terrain):
    """A thin triangle for each line, on which the same ladders rest."""
    def thickened(kind, rings):
        a, b = rings[0][0], rings[0][-1]
        apex = moved(a, Fr(1, 4), (a[1] - b[1], b[0] - a[0]))
        return ("POLYGON", [[a, b, apex, a]]) if kind == "LINESTRING" else (kind, rings)
    return [thickened(*shape) for shape in terrain if shape[0] != "POINT"] or terrain


class Boundary(ExplainTest):
    def broken(self, space, p):
        return Place(*walls_of(space), squared(self.reach), p).broken()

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
                leg = minus(rational(contact.get("xy") or contact["feature"]["at"]), p)
                self.assertAlmostEqual(cross(u, leg), 0)
                self.assertEqual("endpoint" in contact["type"],
                                 abs(dot(leg, leg) - reach_squared) < 1e-12)
        self.assertEqual(set(found["failed_assumptions"]), self.broken(space, p),
                         f"{found['point']} {self.about}")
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
                self.assertEqual(set(inner["failed_assumptions"]), self.broken(space, (x, y)))
                if found["form"] in ("line", "offset", "about_site"):
                    self.assertTrue(is_inside(found, (x, y), squared(self.reach)), self.about)
            yield from (found["form"], *found["failed_assumptions"])

    def test_families(self):
        met = {name for change, count in ((few, 3), (polygons, 4), (as_points, 2))
               for *_, rng in self.terrains(TIED, count, change) for name in self.check_edges(rng)}
        rare = {"H2", "H4"} if EFFORT >= 1 else set()
        self.assertLessEqual({"line", "about_site", "conchoid", "H1", *rare}, met)

    def test_no_tie_among_points_is_missed_inside_an_edge(self):
        inside = 0
        for *_, rng in self.terrains(TIED, 2, lambda terrain: as_points(terrain)[:7]):
            space, reach_squared = self.space(), squared(self.reach)
            points = set(crossings(walls_of(space)[0], reach_squared))
            for index in rng.sample(range(len(space["edges"])), min(4, len(space["edges"]))):
                found = self.ask("--edge", index)
                ends = [place(found[end]["point"]) for end in ("from", "to")]
                box = [sorted(axis) for axis in zip(*ends)]
                near = [p for p in points if all(low - 0.3 < float(v) < high + 0.3
                                                 for v, (low, high) in zip(p, box))]
                tied = ends + [p for p in near if is_inside(found, p, reach_squared)]
                self.assertEqual(set(found["failed_assumptions"]),
                                 set().union(*(self.broken(space, p) for p in tied)), self.about)
                inside += len(tied) - 2
        self.assertTrue(inside)

    def test_ties_inside_an_arc(self):
        """Two footholds that change nothing come into reach at one point of the arc."""
        self.use("MULTIPOINT (0 0, 6 3, 6 -3, 8 4, 8 -4)", "5")
        (arc,) = (arc for arc in self.ask("--circle=0,0")["arcs"] if arc["from"]["xy"][1] < 0
                  < arc["to"]["xy"][1])
        self.assertEqual([(each["point"]["exact"], each["failed_assumptions"])
                          for each in self.ask("--edge", arc["edge"])["within"]],
                         [(["5", "0"], ["three_circles"])])

    def test_a_ladder_passes_two_corners_inside_an_edge(self):
        self.use("MULTILINESTRING ((0.5 0, 3 0), (0 0.5, 0 3), (1.2 0, 1.2 -1), (0 1.6, -1 1.6))",
                 "1")
        edges = [self.ask("--edge", i) for i in range(len(self.space()["edges"]))]
        self.assertIn((["3/5", "4/5"], ["disjoint", "H1", "H2"]),
                      [(each["point"]["exact"], each["failed_assumptions"])
                       for edge in edges for each in edge["within"]])

    def failures(self):
        space = self.space()
        joined = {edge[end] for edge in space["edges"] for end in ("from", "to")}
        questions = [f"--edge={i}" for i in range(len(space["edges"]))] + [
            f"--vertex={i}" for i in range(len(space["vertices"])) if i not in joined]
        return {name for question in questions for name in self.ask(question)["failed_assumptions"]}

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
