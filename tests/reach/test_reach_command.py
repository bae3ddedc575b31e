"""`foothold reach`: its output, and that `plan` agrees with it."""
import json
import unittest

from support.command import CommandTest

ENDS = "--from 0.5,0.5 --to 3,1"


class Reach(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.put("stones.txt", "0 0\n1 0\n0 1\n1 1\n2.5 0.2\n3 1\n2.4 1.3\n")

    def test_plan_takes_the_reach_and_no_less(self) -> None:
        answer = json.loads(self.succeed(f"reach stones.txt {ENDS} --format json"))
        self.assertEqual((answer["format"], answer["version"]), ("foothold-reach", 1))
        self.assertRegex(answer["reach"], r"^sqrt\(")
        self.assertTrue(answer["neck_is_exact"])
        self.succeed(f"plan stones.txt {ENDS} --verify -q -r {answer['reach']}")
        self.finish(self.start(f"plan stones.txt {ENDS} -r {answer['bounds'][0]}"), 1)

    def test_a_saved_free_space_lends_its_terrain(self) -> None:
        self.succeed("freespace stones.txt -r 0.1 -o free.json")
        self.assertEqual(self.succeed(f"reach free.json {ENDS}"),
                         self.succeed(f"reach stones.txt {ENDS}"))

    def test_a_neck_among_walls_is_a_site_or_has_its_digits(self) -> None:
        self.put("tip.wkt", "POLYGON ((0 0, 1 0, 1 1, 0 1)) POLYGON ((2.1234 0.712345, 4 0, 4 1))")
        for ends, neck in (("--from 0.1,0.5 --to 3.9,0.5", [1, 0.712345]),
                           ("--to 0.1,0.5 --from 3.9,0.5", [2.1234, 0.712345])):
            answer = json.loads(self.succeed(f"reach tip.wkt --format json {ends}"))
            for found, expected in zip(answer["neck"], neck):
                self.assertAlmostEqual(float(found), expected, delta=0.001 if neck[0] == 1 else 0)

    def test_walls_give_bounds_and_about_where_the_neck_is(self) -> None:
        self.put("banks.wkt", "POLYGON ((0 -5, 1 0, 0 5, 0 -5)) POLYGON ((3 -5, 3 5, 2 1, 3 -5))")
        line = "reach banks.wkt --from 0.1,-4 --to 2.9,-4 --format json"
        rough, fine = (json.loads(self.succeed(f"{line} --digits {n}")) for n in (2, 14))
        self.assertIsNone(fine["reach"])
        low, high = map(float, fine["bounds"])
        self.assertTrue(float(rough["bounds"][0]) <= low < high <= float(rough["bounds"][1]))
        self.assertLess(high - low, 2e-14)
        x, y = map(float, fine["neck"])
        self.assertTrue(0.8 < x < 2.2 and -0.5 < y < 1.5, fine["neck"])

    def test_no_reach_will_do_outside_the_hull(self) -> None:
        out, err = self.finish(self.start("reach stones.txt --from 1,1 --to 9,9 --format json"), 1)
        self.assertIn("the goal lies outside the convex hull", err)
        self.assertEqual([json.loads(out)[key] for key in ("status", "reach", "bounds", "neck")],
                         ["none", None, None, None])

    def test_bad_usage(self) -> None:
        self.refuse(2, "--from", "reach stones.txt")
        self.refuse(2, "--reach", "reach stones.txt --from 1,1 --reach 2")
        self.refuse(2, "from 1 to 200", "reach stones.txt --from 1,1 --digits 201")


if __name__ == "__main__":
    unittest.main()
