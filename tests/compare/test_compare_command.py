"""foothold compare. No test depends on which decision of the float build is the first to fail."""
import json
import math
import random
import re
import unittest
from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction
from xml.etree import ElementTree

from stress.families import draw
from stress.terrain import wkt
from support.command import PATIENCE, SOURCES, CommandTest, scattered

GALLERY = re.findall(r"\(gallery/(\S+\.wkt)\), with R = (\S+):",
                     (SOURCES / "doc" / "gallery.md").read_text(encoding="utf-8"))

# Its free space for R = 0.1 is itself, but for the rounded corners of the hole.
FRAME = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 6 3, 6 6, 3 6, 3 3))"
BLOCK = "POLYGON ((12 0, 14 0, 14 2, 12 2, 12 0))"
LINE, DOT = "LINESTRING (0 12, 8 12)", "POINT (12 12)"
TERRAIN = [FRAME, BLOCK, LINE, DOT]

Shapes = list[list[list[str]]]


def sign(value) -> int:
    return (value > 0) - (value < 0)


def true_sign(decision: dict, reach: Fraction) -> int | None:
    """Answers a question on footholds alone, from its words. None for any other."""
    question = decision["question"]
    at = [[Fraction(x), Fraction(y)] for x, y in decision["footholds"]]
    named = [at[ord(letter) - ord("A")] for letter in re.findall("[A-L]", question)]

    def step(i: int, j: int) -> tuple[Fraction, Fraction]:
        return named[j][0] - named[i][0], named[j][1] - named[i][1]

    def cross(u, v) -> Fraction:
        return u[0] * v[1] - u[1] * v[0]

    def dot(u, v) -> Fraction:
        return u[0] * v[0] + u[1] * v[1]

    predicate = decision["predicate"]
    if predicate == "distance":
        return sign(dot(step(0, 1), step(0, 1)) - (4 if "2R" in question else 1) * reach**2)
    if predicate == "orientation":
        return sign(cross(step(0, 1), step(0, 2)))
    if predicate in ("cross_product", "dot_product"):
        return sign((dot if predicate == "dot_product" else cross)(step(0, 1), step(2, 3)))
    if predicate == "line_meets_circle" and len(named) == 3:
        return sign(reach**2 * dot(step(1, 2), step(1, 2)) - cross(step(1, 2), step(1, 0))**2)
    return None


def shapes_of(text: str) -> Shapes:
    """The corners of each geometry, none of which has a hole."""
    shapes = [re.findall(r"([-\d.e]+) ([-\d.e]+)", line) for line in text.splitlines()]
    return [[list(corner) for corner in (shape[:-1] if len(shape) > 3 else shape)]
            for shape in shapes]


def wkt_of(shapes: Shapes) -> str:
    forms = {1: "POINT ({})", 2: "LINESTRING ({})"}
    lines = (forms.get(len(shape), "POLYGON (({}))").format(
        ", ".join(map(" ".join, shape + shape[:len(shape) > 2]))) for shape in shapes if shape)
    return "\n".join(lines)


def reductions(shapes: Shapes) -> Iterator[Shapes]:
    for i, shape in enumerate(shapes):
        changed: Shapes = [[]]
        for j, corner in enumerate(shape):
            changed.append(shape[:j] + shape[j + 1:])
            for axis, number in enumerate(map(Decimal, corner)):
                for places in range(-int(number.as_tuple().exponent)):
                    for way in ROUND_FLOOR, ROUND_CEILING:
                        moved = corner[:]
                        moved[axis] = str(number.quantize(Decimal(10)**-places, way) + 0)
                        changed.append(shape[:j] + [moved] + shape[j + 1:])
        yield from (shapes[:i] + [each] + shapes[i + 1:] for each in changed)


class Comparing(CommandTest):
    def report(self, line: str, *more: object, feed: str = "") -> dict:
        process = self.start(f"compare --format json {line}", *more)
        out, err = process.communicate(feed, timeout=PATIENCE)
        self.assertIn(process.returncode, (0, 1), err)
        found = json.loads(out)
        self.assertEqual([found["agree"], not found["differences"]], [process.returncode == 0] * 2)
        return found


class Floats(Comparing):
    def test_general_position_agrees(self) -> None:
        found = self.report("- -r 1", feed=scattered(2000))
        self.assertTrue(found["agree"])
        self.assertGreater(min(found["exact"]["seconds"], found["other"]["seconds"]), 0)
        self.assertLess(abs(found["area_error"]), 1e-5)

    def test_every_failure_of_the_gallery_has_a_decision_that_is_wrong(self) -> None:
        checked = 0
        for name, reach in GALLERY:
            with self.subTest(name):
                found = self.report(f"-r {reach}", SOURCES / "doc" / "gallery" / name)
                for decision in (difference["decision"] for difference in found["differences"]):
                    self.assertNotEqual(decision["float_sign"], decision["true_sign"])
                    truth = true_sign(decision, Fraction(reach))
                    self.assertIn(truth, (None, decision["true_sign"]))
                    checked += truth is not None
        self.assertGreater(checked, 0)

    def test_decisions_on_lattices_name_true_footholds(self) -> None:
        rng = random.Random(1)
        for reach in "0.1", "0.15", "0.2", "0.25", "0.5":
            points = [(f"0.{i // 10}", f"1.{i % 10}") for i in range(100) if rng.random() < 0.3]
            found = self.report(f"- -r {reach}", feed="".join(f"{x},{y}\n" for x, y in points))
            for decision in filter(None, (each["decision"] for each in found["differences"])):
                self.assertLessEqual({tuple(map(Fraction, xy)) for xy in decision["footholds"]},
                                     {tuple(map(Fraction, xy)) for xy in points})
                self.assertIn(true_sign(decision, Fraction(reach)), (None, decision["true_sign"]))

    def test_a_wrong_joining_of_ends_is_named(self) -> None:
        found = self.report("- -r 1", feed="LINESTRING (2 0, 2.0000000001 0)")
        decision = found["differences"][0]["decision"]
        self.assertEqual([decision[name] for name in ("predicate", "float_sign", "true_sign")],
                         ["same_point", 0, 1])
        self.assertCountEqual(decision["footholds"], [["2", "0"], ["2.0000000001", "0"]])

    def test_failures_among_rounded_shapes_have_a_decision(self) -> None:
        failures = 0
        for family in "lone_wall", "stairs", "buffered", "nested", "bricks", "circle_points":
            for number in range(4):
                terrain, reach, _ = draw(family, 1, number)
                differences = self.report(f"- -r {reach}", feed=wkt(terrain))["differences"]
                failures += bool(differences)
                self.assertEqual(any(each["decision"] for each in differences), bool(differences),
                                 wkt(terrain))
        self.assertGreater(failures, 5)

    def test_a_sliver_that_doubles_can_resolve_does_not_spoil_floats(self) -> None:
        for wall in "0.87 0.5, 1.73 1, 2.6 1.5", "0 0, 0.689 -0.724, 1.38 -1.45":
            self.assertTrue(self.report("- -r 1", feed=f"LINESTRING ({wall})")["agree"], wall)

    def test_places_keep_their_digits_far_from_the_origin(self) -> None:
        far = 10**30 + 1
        feed = f"{far}.5,0\n{far - 1}.7,0.4\n{far - 1}.7,-0.4\n"
        out = self.finish(self.start("compare - -r 0.49999999999999999999 --format json"), 1, feed)
        found = json.loads(out[0], parse_float=Fraction)["differences"]
        self.assertEqual([(each["kind"], each["at"]) for each in found],
                         [("isolated_point_invented", [far, 0])])

    def test_a_piece_shorter_than_the_joining_distance_does_not_spoil_floats(self) -> None:
        stones = ("LINESTRING (64.555 64.5445, 64.40455 64.57986)\n"
                  "MULTIPOINT (64 66, 65.73275 65.83335)")
        self.assertTrue(self.report("- -r 1", feed=stones)["agree"])


class Against(Comparing):
    def differences(self, theirs: list[str]) -> list[dict]:
        self.put("terrain.wkt", "\n".join(TERRAIN))
        return self.report("terrain.wkt -r 0.1 --against - --tolerance 0.1",
                           feed="\n".join(theirs))["differences"]

    def test_each_kind_of_difference_is_named_and_placed(self) -> None:
        def instead(old: str, *new: str) -> list[str]:
            return [shape for shape in TERRAIN if shape != old] + list(new)

        for theirs, kinds, place, within in (
            (instead(DOT), ["isolated_point_lost"], (12, 12), 0),
            (TERRAIN + ["POINT (4 4)"], ["isolated_point_invented"], (4, 4), 0),
            (instead(LINE), ["antenna_lost"], (4, 12), 4),
            (instead(LINE, "LINESTRING (0 12, 6 12)"), ["antenna_lost"], (7, 12), 1),
            (TERRAIN + ["LINESTRING (14 1, 16 1)"], ["antenna_invented"], (15, 1), 1),
            (instead(BLOCK), ["component_lost"], (13, 1), 1.5),
            (TERRAIN + ["POLYGON ((4 4, 5 4, 5 5, 4 4))"], ["component_invented"], (4.5, 4.5), 1),
            (instead(FRAME, "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"), ["hole_lost"], (4.5, 4.5), 2.2),
            (instead(FRAME, FRAME[:-1] + ", (1 1, 2 1, 1 2, 1 1))"), ["hole_invented"],
             (1.5, 1.5), 0.8),
            (instead(BLOCK, "POLYGON ((12 0, 14 0, 14 2, 13 1.5, 12 2, 12 0))"), ["area_lost"],
             (13, 1.75), 0.7),
            (TERRAIN + ["POLYGON ((14 0, 15 1, 14 2, 14 0))"], ["area_invented"], (14.5, 1), 0.7),
            (TERRAIN + ["LINESTRING (9 1, 12 1)"], ["components_merged", "antenna_invented"],
             (10.5, 1), 1),
            (instead(LINE, "MULTILINESTRING ((0 12, 5 12), (6 12, 8 12))"),
             ["component_split", "antenna_lost"], (5.5, 12), 0),
        ):
            with self.subTest(kinds):
                found = self.differences(theirs)
                self.assertEqual([each["kind"] for each in found], kinds)
                self.assertLessEqual(math.dist(found[0]["at"], place), within + 1e-6)

    def test_the_tolerance(self) -> None:
        self.assertEqual(self.differences(TERRAIN), [])
        for shift, agrees in (0.099, True), (0.126, False):
            moved = f"LINESTRING (0 {12 + shift}, 8 {12 + shift})"
            self.assertEqual(not self.differences([FRAME, BLOCK, moved, DOT]), agrees)
        pierced = FRAME[:-1] + ", (1 1, 2 1, 2 1.01, 1 1))"
        self.assertEqual(self.differences([pierced, BLOCK, LINE, DOT]), [])
        cracked = "MULTILINESTRING ((0 12, 5 12), (5.01 12, 8 12))"
        self.assertEqual(self.differences([FRAME, BLOCK, cracked, DOT]), [])

    def test_invalid_shapes_mean_their_union(self) -> None:
        bow_ties = ["POLYGON ((12 0, 14 2, 14 0, 12 2, 12 0))",
                    "POLYGON ((12 0, 14 2, 12 2, 14 0, 12 0))"]
        flat = "POLYGON ((0 12, 8 12, 3 12, 0 12))"
        speck = "POLYGON ((12 12, 12 12, 12 12, 12 12))"
        shapes = [FRAME, FRAME, *bow_ties, flat, speck, "POINT (1 1)"]
        self.assertEqual(self.differences(shapes), [])

    def test_an_outline_is_no_area_and_nothing_is_no_result(self) -> None:
        outline = "LINESTRING (12 0, 14 0, 14 2, 12 2, 12 0)"
        self.assertTrue(self.differences([FRAME, outline, LINE, DOT]))
        self.assertEqual(len(self.differences(["GEOMETRYCOLLECTION EMPTY"])), 5)

    def test_the_picture_marks_each_place(self) -> None:
        self.put("terrain.wkt", "\n".join(TERRAIN))
        self.put("theirs.wkt", FRAME)
        self.finish(self.start("compare terrain.wkt -r 0.1 --against theirs.wkt --tolerance 0.1 "
                               "-o a.svg -o a.txt"), 1)
        marks = ElementTree.fromstring(self.get("a.svg")).find(".//*[@id='differences']")
        self.assertEqual([mark[0].text for mark in marks],
                         re.findall(r"(?m)^(\d\. .*) at ", self.get("a.txt")))
        self.assertEqual(len(marks), 3)

    def test_bad_input(self) -> None:
        self.put("bad.wkt", "POLYGON ((0 0, 1 x))")
        self.succeed("freespace two.csv -r 5 -o saved.json")
        for message, line in (
            ("bad.wkt:1", "two.csv -r 5 --against bad.wkt"),
            ("none.wkt", "two.csv -r 5 --against none.wkt"),
            ("--reach", "two.csv"),
            ("standard input", "- -r 5 --against -"),
            ("tolerance", "two.csv -r 5 --tolerance 1e-400"),
            ("starts from the terrain", "saved.json -r 5"),
            ("--shrink cannot", "two.csv -r 5 --against bad.wkt --shrink small.wkt"),
            ("overwrite the input", "two.csv -r 5 --shrink two.csv"),
            ("overwrite the input", "two.csv -r 5 --against saved.json -o saved.json"),
            ("another output", "two.csv -r 5 --shrink a.txt -o a.txt"),
        ):
            with self.subTest(line):
                self.refuse(2, message, f"compare {line}")


class Shrinking(Comparing):
    def test_nothing_is_written_if_floats_are_right(self) -> None:
        self.succeed("compare two.csv -r 6 --shrink small.wkt")
        self.assertEqual(self.files(), ["two.csv"])

    def test_the_regions_of_a_poly_file_are_shrunk(self) -> None:
        corners = ["0 0", "0.1 0", "0.1 0.2", "0.4 0.6", "0.5 0.6", "0.5 0.7"]
        sides = ["1 2", "2 3", "3 1", "4 5", "5 6", "6 4"]
        rows = [[f"{i} {row}" for i, row in enumerate(part, 1)] for part in (corners, sides)]
        self.put("two.poly", "\n".join(["6 2 0 0", *rows[0], "6 0", *rows[1], "0\n"]))
        self.assertFalse(self.report("two.poly -r 0.25 --shrink small.wkt")["agree"])
        self.assertLess(sum(map(len, shapes_of(self.get("small.wkt")))), 6)
        self.assertFalse(self.report("small.wkt -r 0.25")["agree"])

    def test_the_result_is_minimal(self) -> None:
        cells = [divmod(cell, 9) for cell in random.Random(2).sample(range(81), 60)]
        tiles = [[[f"{(9 * i + x) / 10 + 0.013:.3f}", f"{(9 * j + y) / 10 + 0.007:.3f}"]
                  for x, y in ((0, 0), (3, 0), (3, 3), (0, 3))] for i, j in cells]
        grid = [[[f"{i * 0.3 + 0.11:.2f}", f"{j * 0.4 + 0.07:.2f}"]] for i, j in cells]
        for shapes, reach in (tiles, "0.3"), (grid, "0.25"):
            self.put("large.wkt", wkt_of(shapes))
            self.assertFalse(self.report(f"large.wkt -r {reach} --shrink small.wkt")["agree"])
            small = shapes_of(self.get("small.wkt"))
            self.assertLessEqual(sum(map(len, small)), 8)
            self.assertFalse(self.report(f"small.wkt -r {reach}")["agree"])
            for smaller in map(wkt_of, reductions(small)):
                self.assertTrue(self.report(f"- -r {reach}", feed=smaller)["agree"], smaller)


if __name__ == "__main__":
    unittest.main()
