"""compare() and shrink()."""
import io
import json
import subprocess
import sys
import unittest
from fractions import Fraction

from support.command import PATIENCE, SOURCES, CommandTest
from support.package import foothold, needs, scattered

APART = [("0.1", "0.2"), ("0.4", "0.6"), ("0.8", "0.3")]
NEAR_MISS = [("0.5", "0"), ("-0.3", "0.4"), ("-0.3", "-0.4")], "0.49999999999999999999"


class Compare(CommandTest):
    def test_general_position(self) -> None:
        found = foothold.compare(scattered(200), 1)
        self.assertEqual((found.agree, found.differences), (True, ()))
        self.assertEqual(found.exact["holes"], found.other["holes"])
        self.assertLess(abs(found.area_error), 1e-6)

    def test_a_difference_and_its_decision(self) -> None:
        found = foothold.compare(*NEAR_MISS)
        (difference,) = found.differences
        self.assertEqual((difference.kind, difference.at), ("isolated_point_invented", (0, 0)))
        self.assertNotEqual(difference.decision.float_sign, difference.decision.true_sign)
        self.assertIn((Fraction(1, 2), 0), difference.decision.footholds)
        self.assertIn("isolated point invented", str(found))
        self.assertEqual(repr(found), "<Comparison: 1 difference>")

    def test_saving(self) -> None:
        found = foothold.compare(*NEAR_MISS)
        found.save(self.folder / "report.svg")
        self.assertEqual(self.get("report.svg"), found._repr_svg_())
        for stream in io.StringIO(), io.BytesIO():
            found.save(stream)
            self.assertFalse(json.loads(stream.getvalue())["agree"])
        self.assertRaises(ValueError, found.save, self.folder / "report.wkt")
        self.assertNotIn("report.wkt", self.files())

    @needs("shapely")
    def test_against_shapely_geometry(self) -> None:
        points = scattered(60)
        theirs = foothold.freespace(points, 1).to_shapely()
        self.assertTrue(foothold.compare(points, 1, against=theirs).agree)
        self.assertFalse(foothold.compare(points, 1, against=theirs.buffer(0.01)).agree)
        self.assertTrue(foothold.compare(points, 1, against=theirs.buffer(0.01), tolerance=3).agree)

    @needs("shapely")
    def test_the_program_in_the_manual(self) -> None:
        examples = SOURCES / "doc" / "examples"
        self.put("theirs.wkt", subprocess.run(
            [sys.executable, "-B", examples / "shapely_freespace.py", "1"], text=True, check=True,
            input=(examples / "six.csv").read_text(), stdout=subprocess.PIPE,
            timeout=PATIENCE).stdout)
        report = self.finish(self.start("compare -r 1 --against theirs.wkt --tolerance 0.001",
                                        examples / "six.csv"), 1)[0]
        line = ". isolated point lost at (0.6, 0.8)\n"
        self.assertIn(line, report)
        page = (SOURCES / "doc" / "compare.md").read_text()
        self.assertIn(line, page)
        self.assertIn(page.split("```python\n")[1].split("```")[0],
                      (examples / "shapely_freespace.py").read_text())

    def test_bad_arguments(self) -> None:
        for tolerance in 0, -1, "wide", float("nan"), 1e-20, 10**400:
            self.assertRaises(ValueError, foothold.compare, APART, 1, tolerance=tolerance)
        self.assertRaises(ValueError, foothold.compare, APART, 0)
        self.assertRaises(ValueError, foothold.shrink, APART)
        self.assertRaises(ValueError, foothold.shrink, APART, bool, reach=1)
        self.assertRaisesRegex(ValueError, "nothing to shrink", foothold.shrink, APART, lambda _: 0)


class Shrink(unittest.TestCase):
    def test_any_function(self) -> None:
        kept = []

        def has_area(terrain) -> bool:
            kept.append(terrain)
            return foothold.freespace(terrain, 1).area > 0.01

        small = foothold.shrink(scattered(300), has_area)
        self.assertRegex(small.to_wkt(), r"\A(POINT \(\d+(\.\d\d?)? \d+(\.\d\d?)?\)\n){3}\Z")
        self.assertTrue(has_area(small))
        self.assertEqual(kept[0].to_wkt().count("POINT"), 300)

    def test_a_float_failure(self) -> None:
        points, reach = NEAR_MISS
        small = foothold.shrink([*points, (7, 7), (8, 7)], reach=reach)
        self.assertLessEqual(small.to_wkt().count("POINT"), 3)
        self.assertFalse(foothold.compare(small, reach).agree)

    def test_an_exception_gets_through(self) -> None:
        self.assertRaises(ZeroDivisionError, foothold.shrink, APART, lambda _: 1 / 0)

    @needs("shapely")
    def test_a_terrain_as_shapely_geometry(self) -> None:
        terrain = foothold.Terrain.parse("POINT (1/4 2)\nPOLYGON ((0 0, 3 0, 0 2, 0 0))")
        point, polygon = terrain.to_shapely().geoms
        self.assertEqual((point.x, polygon.area), (0.25, 3))
        self.assertTrue(foothold.Terrain().to_shapely().is_empty)


if __name__ == "__main__":
    unittest.main()
