"""A robot's plans through the command: its options, each format, and saved files."""
import csv
import io
import json
import os
import unittest
import xml.etree.ElementTree as ElementTree
from fractions import Fraction
from pathlib import Path

from support.command import SOURCES, CommandTest

HIPS = "0.2,0.12,0.2,-0.12,-0.2,0.12,-0.2,-0.12"
QUADRUPED = f"--reach 0.3 --hips {HIPS} --margin 0.02"
ACROSS = "plan floor.wkt --from 0.5,1/3 --to 2.5,0.5"
SHARED = Path(os.environ.get("FOOTHOLD_SHARED", SOURCES.parent / "shared"))

NONSENSE = {
    "--legs 1,1,1": "four legs",
    "--legs 1,1,1,1,1": "four legs",
    "--legs 1,1,0,1": "leg 3: the reach \"0\" is not positive",
    "--legs 1,,1,1": "leg 2",
    "--legs 1,1,1,1 --reach 1": "--legs and --reach",
    "--reach 1 --margin -0.1": "the margin \"-0.1\" is negative",
    "--reach 1 --margin wide": "the margin \"wide\" is not a number",
    "--reach 1 --hips 1,2,3,4,5,6": "four legs",
    "--reach 1 --hips 1,2,3,4,5,nan,7,8": "hip 3: y",
    "--margin 0.1": "--margin needs --reach R or --legs",
    "--reach 1 --margin 0.1 --arithmetic float": "exact",
}


def least_margin_squared(plan: dict) -> Fraction:
    places = [plan["from"]] + [step["to"] for step in plan["steps"]]
    squares = []
    for index, step in enumerate(plan["steps"]):
        feet = [[*map(Fraction, foot)] for foot in step["feet"] if foot]
        for x, y in (map(Fraction, place) for place in places[index:index + 2]):
            for (ax, ay), (bx, by) in zip(feet, feet[1:] + feet[:1]):
                area = (bx - ax) * (y - ay) - (by - ay) * (x - ax)
                squares.append(area and area ** 2 / ((bx - ax) ** 2 + (by - ay) ** 2))
    return min(squares)


class RobotFiles(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.put("floor.wkt", "POLYGON ((0 0, 3 0, 3 1, 0 1, 0 0))")

    def test_nonsense_is_refused(self) -> None:
        for options, cause in NONSENSE.items():
            with self.subTest(options):
                self.refuse(2, cause, f"{ACROSS} {options}")

    def test_the_spider_stays_version_1_however_it_is_spelt(self) -> None:
        saved = self.succeed(f"{ACROSS} --reach 1 --format json")
        self.assertEqual((json.loads(saved)["version"], "robot" in saved), (1, False))
        for options in ("--legs 1,1,2/2,sqrt(1)", "-r 1 --margin 0 --hips 0,0,0,0,0,0,0,0"):
            self.assertEqual(self.succeed(f"{ACROSS} {options} --format json"), saved)

    def test_a_robot_is_saved_with_a_close_margin(self) -> None:
        saved = self.succeed(f"{ACROSS} {QUADRUPED} --format json")
        plan = json.loads(saved)
        self.assertEqual(plan["version"], 2)
        self.assertEqual(plan["robot"], {
            "legs": ["0.3"] * 4, "margin": "0.02",
            "hips": [["0.2", "0.12"], ["0.2", "-0.12"], ["-0.2", "0.12"], ["-0.2", "-0.12"]]})
        margin = Fraction(plan["summary"]["margin"])
        self.assertTrue(margin ** 2 <= least_margin_squared(plan) < (margin * (1 + 1e-9)) ** 2)
        self.assertIn("verified", self.succeed("verify -", feed=saved))

    def test_a_saved_free_space_lends_its_terrain(self) -> None:
        self.succeed("freespace floor.wkt --reach 2 -o free.json")
        line = f"{ACROSS} {QUADRUPED} --format json".replace("floor.wkt", "free.json")
        self.assertIn("verified", self.succeed("verify -", feed=self.succeed(line)))

    def test_csv_has_the_steps_as_decimals(self) -> None:
        table = self.succeed(f"{ACROSS} {QUADRUPED} --format csv -o walk.json")
        plan = json.loads(self.get("walk.json"))
        rows = list(csv.DictReader(io.StringIO(table)))
        self.assertEqual(len(rows), len(plan["steps"]))
        self.assertAlmostEqual(float(rows[0]["from_y"]), 1 / 3, 15)
        for row, step in zip(rows, plan["steps"]):
            self.assertIsNone(step["feet"][int(row["lifted_leg"]) - 1])
            for name, point in zip(("foot1", "foot2", "foot3", "foot4", "to"),
                                   step["feet"] + [step["to"]]):
                for axis, exact in zip("xy", point or ("", "")):
                    cell = row[f"{name}_{axis}"]
                    self.assertAlmostEqual(cell and float(cell), exact and float(Fraction(exact)))
        self.assertEqual(min(Fraction(row["margin"]) for row in rows),
                         Fraction(plan["summary"]["margin"]))

    def test_the_fewest_steps_are_not_claimed_among_walls(self) -> None:
        line = "plan floor.wkt -r 1 --margin 0.1 --from 0.5,0.5 --to 1.5,0.5 --fewest-steps"
        out, err = self.finish(self.start(f"{line} --summary -o - -o walk.json"), 0)
        self.assertIn("fewest  not proved", out)
        self.assertIn("best found", err)
        self.assertIs(json.loads(self.get("walk.json"))["summary"]["fewest_steps"], False)

    def test_the_picture_shows_the_robot_and_follows_a_long_walk(self) -> None:
        self.put("road.wkt", "POLYGON ((0 0, 12 0, 12 1, 0 1, 0 0))")
        for goal, is_long in (("2,0.5", False), ("11,0.5", True)):
            line = f"plan road.wkt {QUADRUPED} --from 1,0.5 --to {goal} --format svg -o walk.json"
            parts = {part.get("id"): part
                     for part in ElementTree.fromstring(self.succeed(line)).iter()}
            steps = json.loads(self.get("walk.json"))["summary"]["steps"]
            self.assertEqual("close-up" in parts, is_long)
            self.assertEqual(len(parts["stances"]), steps)
            self.assertIn("margin", parts)
            for name, rests in (("body", 3), ("leg-4", 3), ("support-triangle", 2)):
                self.assertEqual(len(parts[name][0].get("values").split(";")), steps + rests)

    def test_a_no_is_written_and_verified(self) -> None:
        for ends, status in (("-1,-2 --to 21,1", "no_gait"),
                             ("-1,-2.95 --to 0,0", "unstable_start")):
            line = f"plan two.csv -r 5 --margin 0.1 --from {ends} -o no.json -o no.svg -o no.csv"
            self.finish(self.start(line), 1)
            self.assertEqual(json.loads(self.get("no.json"))["status"], status)
            self.assertEqual(len(self.get("no.csv").splitlines()), 1)
            self.assertIn("No walk", self.get("no.svg"))
            self.succeed("verify no.json")

    def test_saved_plans_of_version_2_still_open(self) -> None:
        for name in ("plan-v2.json", "no-gait-v2.json"):
            self.assertIn("verified", self.succeed("verify", SOURCES / "tests" / "saved" / name))

    @unittest.skipUnless(SHARED.is_dir(), "needs the shared folder")
    def test_forged_plans_are_rejected(self) -> None:
        forged = list((SHARED / "faults" / "walks").glob("forged-*.json"))
        self.assertEqual(len(forged), 3)
        for path in forged:
            self.finish(self.start("verify", path), 1)


if __name__ == "__main__":
    unittest.main()
