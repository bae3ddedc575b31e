"""No misuse crashes the interpreter, and long calls give way to threads, Ctrl-C and cancelling."""
import gc
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

from support.package import foothold, np, scattered

TRIANGLE = [(0, 0), (4, 0), (0, 3)]
BAD_NUMBERS = [float("nan"), float("inf"), Decimal("NaN"), "", "one", "1/0", "1\0002", "\ud800",
               "1e999999", Decimal("1e-99999999999"), "1e999999999/1", Fraction(1, 1 << 10**7),
               1j, True, object(), [1], np.datetime64("2020"), np.timedelta64(1)]
BAD_ARRAYS = [None, 3, {1, 2}, [1, 2, 3], [(1, 2), (3,)], np.zeros((4, 3)), np.zeros((2, 0)),
              np.zeros((2, 2), complex), np.zeros((2, 2), bool), np.zeros(2, "f8,f8"),
              np.ma.array(np.zeros((2, 2)), mask=[[0, 1], [0, 0]]), [(1, None)],
              [np.ma.array([1, 2], mask=[0, 1])],
              np.array([[0, np.nan]]), *([(0, number)] for number in BAD_NUMBERS)]


class Misuse(unittest.TestCase):
    def refuse(self, functions, values) -> None:
        for i, function in enumerate(functions):
            for j, value in enumerate(values):
                with self.subTest(function=i, value=j):
                    self.assertRaises(ValueError, function, value)

    def test_bad_arrays(self) -> None:
        space = foothold.freespace(TRIANGLE, 5)
        self.refuse([lambda xy: foothold.freespace(xy, 1), space.contains, space.locate,
                     lambda xy: foothold.freespace(xy, 1, decimals=2), foothold.Delaunay,
                     lambda xy: space.plan(xy, (1, 1)), foothold.Stability(TRIANGLE, 5).contains,
                     lambda xy: foothold.Terrain(polylines=[xy]),
                     lambda xy: foothold.Terrain(polygons=[xy]),
                     lambda xy: foothold.predicates.orientation(xy, (0, 0), (1, 1)),
                     lambda xy: foothold.conchoid(xy, (0, 1, 2, 1), 1)], BAD_ARRAYS)

    def test_bad_lengths(self) -> None:
        space = foothold.freespace(TRIANGLE, 4)
        self.refuse([lambda r: foothold.freespace(TRIANGLE, r), foothold.Robot,
                     lambda r: foothold.Robot(1, margin=r), foothold.Delaunay(TRIANGLE).within,
                     lambda r: space.dumps("wkt", tolerance=r), space.edges[0].flatten,
                     lambda r: foothold.compare(TRIANGLE, 4, tolerance=r),
                     lambda r: foothold.Terrain.from_raster([[1]], r)], [*BAD_NUMBERS, -1])

    def test_bad_options(self) -> None:
        space = foothold.freespace(TRIANGLE, 4)
        self.refuse([lambda n: foothold.freespace(TRIANGLE, 1.0, decimals=n), space.dumps,
                     lambda n: foothold.freespace(TRIANGLE, 1, digits=n),
                     lambda n: foothold.freespace(TRIANGLE, 1, arithmetic=n),
                     lambda n: space.vertex_digits(0, n), foothold.loads,
                     lambda n: foothold.loads(space.dumps(), digits=n),
                     lambda n: foothold.settings(max_memory=n).__enter__(),
                     lambda n: foothold.settings(progress=n).__enter__(),
                     lambda n: foothold.settings(cancel=n).__enter__(),
                     lambda n: foothold.settings(threads=n).__enter__()], [-1, 2**70, 1.5, "x"])
        self.assertRaises(ValueError, space.dumps, "csv")

    def test_absurd_sizes(self) -> None:
        space = foothold.freespace(TRIANGLE, 4)
        self.assertRaises(MemoryError, space.contains, np.broadcast_to([1, 2], (10**14, 2)))
        self.assertRaises(MemoryError, foothold.Terrain.from_raster,
                          np.broadcast_to(1, (10**7, 10**7)), 1)
        self.assertRaises(foothold.LimitError, space.dumps, "wkt", tolerance="1e-9999")
        self.assertRaises(foothold.LimitError, space.edges[0].flatten, 1e-300)

    def test_odd_arrays_mean_what_they_say(self) -> None:
        expected = foothold.freespace(TRIANGLE, 4).dumps()
        for xy in (*(np.array(TRIANGLE, kind) for kind in (">f8", ">i2", "f2", "g", "U3", "O")),
                   np.ma.array(TRIANGLE), iter(TRIANGLE)):
            self.assertEqual(foothold.freespace(xy, 4).dumps(), expected)

    def test_bad_geometries(self) -> None:
        endless = {"type": "GeometryCollection", "geometries": []}
        endless["geometries"].append(endless)
        self.refuse([lambda shape: foothold.freespace(shape, 1)],
                    [foothold.freespace(TRIANGLE, 5), {}, {"type": 3},
                     {"type": "Circle", "coordinates": []}, endless,
                     {"type": "Polygon", "coordinates": [1, 2]}, {"type": "Point"},
                     {"type": "Polygon", "coordinates": [[], TRIANGLE]},
                     {"type": "Polygon", "coordinates": [[(0, 0), (1, 1), (1, 0), (0, 1)]]}])

    def test_indices_out_of_range(self) -> None:
        space = foothold.freespace(TRIANGLE, 4)
        for item in (space.edges.__getitem__, space.components.__getitem__, space.site_exact,
                     space.vertex_definition, space.plan((1, 1), (2, 1)).__getitem__):
            item(-1)
            for index in (99, -99, 2**64):
                self.assertRaises(IndexError, item, index)
        stray = space.edges[0]
        stray.index = 10**6
        self.assertRaises(ValueError, stray.flatten)

    def test_the_extension_checks_its_capsules(self) -> None:
        terrain = foothold.Terrain(TRIANGLE)
        for wrong in (None, terrain._capsule):
            self.assertRaises(ValueError, foothold._native.edges, wrong)
            self.assertRaises(ValueError, foothold.Walk, wrong)
        self.assertRaises(TypeError, foothold.FreeSpace, terrain)

    def test_parts_outlive_their_parents(self) -> None:
        space = foothold.freespace(scattered(200), 1)
        edge, component, vertices = space.edges[5], space.components[0], space.vertices
        expected = vertices[list(edge.ends)].copy()
        walk = space.plan(space.sites[0], space.sites[0])
        del space
        gc.collect()
        foothold.freespace(scattered(201), 1)
        np.testing.assert_allclose(edge.flatten()[[0, -1]], expected)
        self.assertEqual(bool(component.faces), component.area > 0)
        self.assertIn("<svg", walk.dumps("svg"))
        self.assertRaises(ValueError, vertices.fill, 0)

    def test_a_file_that_fails(self) -> None:
        class Full:
            def write(self, data):
                raise OSError("the disk is full")

        self.assertRaisesRegex(OSError, "full", foothold.freespace(TRIANGLE, 4).save, Full())


class LongCalls(unittest.TestCase):
    def test_progress_can_raise_and_an_event_cancels(self) -> None:
        with foothold.settings(progress=lambda phase, share: 1 / 0):
            self.assertRaises(ZeroDivisionError, foothold.freespace, scattered(1000), 1)
        stop = threading.Event()
        with foothold.settings(cancel=stop), foothold.settings(progress=lambda *_: stop.set()):
            self.assertRaises(foothold.Cancelled, foothold.freespace, scattered(1000), 1)
        self.assertGreater(foothold.freespace(scattered(1000), 1).area, 0)

    def test_another_thread_runs_meanwhile_and_can_send_ctrl_c(self) -> None:
        """Left alone, the call would take minutes."""
        space = foothold.freespace(scattered(3000), 1)
        began, shares = threading.Event(), []
        sender = threading.Thread(
            target=lambda: began.wait() and signal.raise_signal(signal.SIGINT))
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        sender.start()
        with foothold.settings(progress=lambda _, share: (shares.append(share), began.set())):
            with self.assertRaises(KeyboardInterrupt):
                foothold.freespace(space.sites, 1, digits=20000)
        sender.join()
        self.assertTrue(shares)

    def test_threads_share_a_free_space(self) -> None:
        places = scattered(5000)
        expected = foothold.freespace(places[:3000], 1).contains(places)
        space = foothold.freespace(places[:3000], 1)
        with ThreadPoolExecutor(4) as pool:
            for answers in pool.map(space.contains, [places] * 8):
                np.testing.assert_array_equal(answers, expected)


if __name__ == "__main__":
    unittest.main()
