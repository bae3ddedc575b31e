"""The predicates, the triangulation, neighbours, envelopes and curves, from Python."""
import pickle
import unittest
from fractions import Fraction

from support.package import foothold, np, scattered

predicates = foothold.predicates


class Parts(unittest.TestCase):
    def test_signs_are_those_of_fractions(self) -> None:
        near = 0.5 + np.mgrid[:24, :24].transpose(1, 2, 0) * 2.0**-53
        expected = np.sign(near[..., 1] - near[..., 0])
        same = np.testing.assert_array_equal
        same(predicates.orientation(near, (12.0, 12.0), (24, 24)), expected)
        same(predicates.orientation(near, ("1/3",) * 2, (-1, -1)), -expected)
        self.assertEqual(predicates.orientation(np.array([0, 0.0]), np.array([2**60, 2**60]),
                                                np.array([2**60, 2**60 + 1])), 1)
        for one in (1.0, Fraction(1, 3)):
            self.assertEqual(predicates.incircle((0, 0), (one, 0), (0, one), (one / 2, one)), 1)
            self.assertEqual(predicates.distance_compare((0, 0), (3 * one, 4 * one), (5 * one, 0),
                                                         (0, 0)), 0)
            self.assertEqual(predicates.quadratic_sign((one, -one, 2)), -1)
            self.assertEqual(predicates.quadratic_compare((one, 3, 2), (one, 1, 18)), 0)
            self.assertEqual(predicates.quadratic_point_compare((one, 3, 2, 0, 1, 3),
                                                                (one, 1, 18, 0, 1, 2)), 1)
        self.assertRaisesRegex(ValueError, "negative", predicates.quadratic_sign, (0, 1, -1))

    def test_triangles_and_what_lies_across(self) -> None:
        for points in (scattered(300), scattered(300).round(), [(i, i) for i in range(5)], []):
            mesh = pickle.loads(pickle.dumps(foothold.Delaunay(points)))
            sides = {(t[k - 2], t[k - 1]): i for i, t in enumerate(mesh.triangles.tolist())
                     for k in range(3)}
            self.assertEqual(mesh.across.tolist(),
                             [[sides.get((t[k - 1], t[k - 2]), -1) for k in range(3)]
                              for t in mesh.triangles.tolist()])
            if len(mesh.triangles):
                self.assertEqual((mesh.across < 0).sum(), len(mesh.hull))
                self.assertEqual(len(mesh.triangles),
                                 2 * len(set(mesh.vertex)) - 2 - len(mesh.hull))
                self.assertEqual(set(predicates.orientation(*points[mesh.triangles.T])), {1})

    def test_neighbours_include_ties(self) -> None:
        points = (scattered(200) * 2).astype(int)
        near = ((points[:, None] - points) ** 2).sum(axis=2) <= 25
        mesh = foothold.Delaunay(points / 10, decimals=1)
        about = mesh.within("0.5", points / 10, decimals=1)
        for i, others in enumerate(mesh.within("0.5")):
            self.assertCountEqual([i, *others], np.flatnonzero(near[i]))
            self.assertCountEqual(about[i], np.flatnonzero(near[i]))
        self.assertEqual((len(mesh.within(1, [])), len(mesh.within(1, [(99, 99)])[0])), (0, 0))

    def test_an_envelope_of_lines(self) -> None:
        def compare(a, b, t, after):
            return (a[0] - b[0]) + (a[1] - b[1]) * t or after * (a[1] - b[1])

        def meet(a, b, t):
            at = Fraction(b[0] - a[0], a[1] - b[1]) if a[1] != b[1] else t
            return at if t < at < 10 else None

        rising, flat, falling = (0, 1), (2, 0), (4, -1)
        arcs = [(rising, 0, 0), (flat, 0, 0), foothold.Arc(falling, 1, 3, "start"), ((-9, 0), 7)]
        self.assertEqual(foothold.envelope(arcs, compare, meet),
                         [(0, (rising,), (rising,)), (2, (rising, flat, falling), (falling,)),
                          (3, (flat,), (flat,)), (7, ((-9, 0),), (flat,))])
        upper = foothold.envelope(arcs[:2], compare, meet, side="upper")
        self.assertEqual(upper[-1].after, (rising,))
        self.assertRaises(ZeroDivisionError, foothold.envelope, arcs, lambda *_: 1 / 0, meet)
        self.assertRaises(KeyError, foothold.envelope, arcs, compare, lambda *_: {}[0])
        self.assertRaises(ValueError, foothold.envelope, arcs, compare, lambda a, b, t: t)

    def test_curves(self) -> None:
        circle, = foothold.ellipse([(-5, 0), (5, 0)], (0, -5, 0, 5), "1/2")
        self.assertEqual((circle.kind, circle.closed), ("circle", True))
        np.testing.assert_allclose(np.hypot(*circle.flatten(1e-3).T), 0.5)
        part, = foothold.conchoid((0, 0), [(-9, 1.5), (9, 1.5)], 1)
        x, y = pickle.loads(pickle.dumps(part)).point(np.linspace(0, 1, 9)).T
        np.testing.assert_allclose(1.5 * np.hypot(x, y) / y - np.hypot(x, y), 1)
        self.assertEqual(part.point_digits("1/2", 30), (0, 0.5))


if __name__ == "__main__":
    unittest.main()
