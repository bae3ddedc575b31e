"""Walks from Python, for the spider and for other robots."""
import json
import pickle
import unittest
from fractions import Fraction

from support.command import SOURCES
from support.package import foothold, needs, np

GRID = [(Fraction(i, 4), Fraction(j, 4)) for i in range(-3, 16) for j in range(-3, 4)]
HIPS = [("0.2", "0.1"), ("-0.2", "0.1"), ("-0.2", "-0.1"), ("0.2", "-0.1")]


class Walks(unittest.TestCase):
    def check(self, walk) -> None:
        self.assertEqual((walk.status, walk.reason, bool(walk)), ("found", "", True))
        walk.verify()
        steps = json.loads(walk.dumps())["steps"]
        self.assertEqual(list(walk), [
            (tuple(foot and tuple(map(Fraction, foot)) for foot in step["feet"]),
             tuple(map(Fraction, step["to"]))) for step in steps])
        self.assertEqual((walk.body.shape, walk.feet.shape),
                         ((len(walk) + 1, 2), (len(walk), 4, 2)))
        self.assertEqual(walk.body[[0, -1]].tolist(),
                         np.array([walk.start, walk.goal], float).tolist())
        self.assertEqual(np.argwhere(np.isnan(walk.feet[..., 0]))[:, 1].tolist(), list(walk.lifted))
        self.assertAlmostEqual(np.hypot(*np.diff(walk.body, axis=0).T).sum(), walk.length, 6)
        for copy in (pickle.loads(pickle.dumps(walk)), foothold.loads(walk.dumps())):
            self.assertEqual(copy.dumps(), walk.dumps())

    def test_the_spider(self) -> None:
        for walk in (foothold.freespace(GRID, "0.6").plan((0, 0), ("7/3", 0.25)),
                     foothold.plan(GRID, (0, 0), ("7/3", 0.25), reach="0.6")):
            self.check(walk)
            self.assertEqual(walk.goal, (Fraction(7, 3), Fraction(1, 4)))
            self.assertEqual(walk.robot.legs, ("0.6",) * 4)
            self.assertIn("<svg", walk._repr_svg_())

    def test_a_robot_keeps_its_legs_and_margin(self) -> None:
        robot = foothold.Robot(legs=[0.6, 0.6, 0.7, 0.7], hips=HIPS, margin=0.05, decimals=2)
        walk = foothold.plan(GRID, (0, 0), (2, 0), robot=pickle.loads(pickle.dumps(robot)))
        self.check(walk)
        self.assertGreater(walk.margin, Fraction(49, 1000))
        self.assertEqual(walk.robot.hips, tuple(HIPS))
        legs = np.hypot(*(walk.feet - walk.body[1:, None] - np.array(HIPS, float)).T).T
        self.assertTrue((np.nan_to_num(legs) <= np.array([0.6, 0.6, 0.7, 0.7]) + 1e-12).all())
        self.assertEqual(len(walk.dumps("csv").splitlines()), len(walk) + 1)
        stability = foothold.Stability(GRID, robot=robot)
        self.assertEqual(stability.contains([(0, 0), (0, 0.74)]).tolist(), [True, False])
        self.assertTrue(foothold.Stability(GRID, 1).contains((0, 0.74)))

    def test_loaded_results_are_drawn_and_planned_on(self) -> None:
        space = foothold.freespace(GRID, "0.6")
        walk, robot = space.plan((0, 0), (2, 0)), foothold.Robot("0.7", HIPS)
        self.assertEqual(foothold.loads(walk.dumps()).dumps("svg"), walk.dumps("svg"))
        for result in (space, walk):
            terrain = foothold.loads(result.dumps()).terrain
            self.assertEqual(foothold.plan(terrain, (0, 0), (2, 0), robot=robot).dumps(),
                             foothold.plan(GRID, (0, 0), (2, 0), robot=robot).dumps())

    def test_a_robot_s_repr_makes_the_same_robot(self) -> None:
        self.assertEqual(repr(foothold.Robot(0.4, margin="0.1")), "Robot(0.4, margin='0.1')")
        self.assertEqual(repr(foothold.Robot([1, 1, 2, 2])), "Robot(legs=(1, 1, 2, 2))")
        robot = foothold.Robot([1, 0.1, "sqrt(2)", Fraction(1, 3)], HIPS)
        self.assertEqual(eval(repr(robot), vars(foothold)).__reduce__(), robot.__reduce__())

    def test_the_fewest_steps(self) -> None:
        walk = foothold.plan(GRID, (0, 0), (1, 0), reach="0.4", fewest_steps=True)
        self.assertTrue(walk.has_fewest_steps)
        self.assertLessEqual(len(walk), len(foothold.plan(GRID, (0, 0), (1, 0), reach="0.4")))

    def test_the_least_reach_is_enough_and_no_less_is(self) -> None:
        footholds, ends = [(0, 0), (4, 0), (0, 3), (5, 4), (9, 1)], [(1, 1), (6, "3/2")]
        least = foothold.least_reach(footholds, *ends)
        for reach, joined in ((least.exact, True), (least.bounds[0] - Fraction(1, 10**12), False)):
            start, goal = foothold.freespace(footholds, reach).locate(ends).component
            self.assertEqual(start == goal >= 0, joined)
        self.assertIsNone(foothold.least_reach(footholds, (-1, 0)))
        self.assertEqual(foothold.least_reach(footholds, (4, 0)),
                         foothold.LeastReach("0", (0, 0), None))

    def test_no_is_an_answer(self) -> None:
        space = foothold.freespace([(0, 0), (9, 0)], 1)
        for goal, status in (((9, 0), "disconnected"), ((5, 5), "unstable_goal")):
            walk = space.plan((0, 0), goal)
            self.assertEqual((walk.status, bool(walk), walk.body.shape), (status, False, (0, 2)))
            self.assertIn(walk.reason, repr(walk))
            walk.verify()

    def test_a_plan_of_the_first_release(self) -> None:
        self.check(foothold.load(SOURCES / "tests" / "saved" / "plan-v1.json"))

    @needs("shapely", "matplotlib")
    def test_shapely_and_matplotlib(self) -> None:
        from matplotlib import pyplot
        self.addCleanup(pyplot.close, "all")
        space = foothold.freespace(GRID, "0.6")
        walk = space.plan((0, 0), (2, "0.5"))
        self.assertAlmostEqual(walk.to_shapely().length, walk.length, 6)
        self.assertEqual(space.plan((0, 0), (0, 0)).to_shapely().geom_type, "Point")
        self.assertTrue(space.plan((0, 0), (9, 9)).to_shapely().is_empty)
        np.testing.assert_array_equal(walk.plot(space.plot()).lines[-1].get_xydata(), walk.body)


if __name__ == "__main__":
    unittest.main()
