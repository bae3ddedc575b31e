"""A free space from Python is the command's, and says the same of itself in every way."""
import io
import json
import math
import pickle
import re
import unittest
from dataclasses import astuple
from decimal import Decimal
from fractions import Fraction

from support.command import CASES, SOURCES, CommandTest
from support.package import foothold, needs, np, scattered

TRIANGLE = [(0, 0), (4, 0), (0, 3)]
STONES = SOURCES / "doc" / "examples" / "stones.wkt"


class Answers(CommandTest):
    def test_known_answers(self) -> None:
        for case in map(json.loads, (CASES / "expected.jsonl").read_text().splitlines()):
            with self.subTest(case["file"]):
                space = foothold.freespace(CASES / case["file"], case["reach"], digits=15)
                self.assertAlmostEqual(space.area, float(case["area"]),
                                       delta=float(case.get("tolerance", 1e-7)) * space.area)
                counts = {"components": len(space.components), "holes": space.holes}
                self.assertEqual(counts, {name: case.get(name, counts[name]) for name in counts})

    def test_every_format_is_the_command_s(self) -> None:
        space = foothold.freespace(STONES, 1)
        for extension in ("txt", "json", "svg", "geojson", "wkt", "wkb"):
            self.succeed(f"freespace {STONES} -r 1 -o theirs.{extension}")
            space.save(self.folder / f"ours.{extension}")
            self.assertEqual((self.folder / f"ours.{extension}").read_bytes(),
                             (self.folder / f"theirs.{extension}").read_bytes())
        self.assertEqual(space._repr_svg_(), self.get("ours.svg"))

    def test_statistics_are_the_command_s(self) -> None:
        space = foothold.freespace(STONES, 1)
        stats = self.finish(self.start(f"freespace {STONES} -r 1 --stats"), 0)[1]
        rows = re.findall(r"(?m)^[a-z-]+((?: +\d+){4})$", stats)[:-1]
        self.assertEqual([[counts[stage] for stage in ("doubles", "integers", "mpfr", "gmp")]
                          for counts in space.statistics.decisions.values()],
                         [list(map(int, row.split())) for row in rows])
        self.assertEqual(["read", *space.statistics.seconds, "write", "total"],
                         re.findall(r"(?m)^(\w+) +[\d.]+$", stats))
        self.assertEqual(pickle.loads(pickle.dumps(space)).statistics, space.statistics)
        self.assertIsNone(foothold.loads(space.dumps()).statistics)

    def test_a_loaded_result_is_measured_again(self) -> None:
        self.succeed(f"freespace {STONES} -r 1 -o free.json")
        self.assertEqual(foothold.load(self.folder / "free.json", digits=30).dumps(),
                         self.succeed("freespace free.json --digits 30 --format json"))
        walk = foothold.freespace(TRIANGLE, 4).plan((1, 1), (1, 1))
        self.assertRaises(ValueError, foothold.loads, walk.dumps(), digits=30)

    def test_a_result_gives_back_its_terrain(self) -> None:
        self.put("crs.geojson", json.dumps({
            "type": "Point", "coordinates": [1, 2],
            "crs": {"type": "name", "properties": {"name": "EPSG:32633"}}}))
        for terrain in (STONES, scattered(50), [], self.folder / "crs.geojson"):
            loaded = foothold.loads(foothold.freespace(terrain, 1).dumps())
            again = pickle.loads(pickle.dumps(loaded.terrain))
            self.assertEqual(foothold.freespace(again, 2).dumps(),
                             foothold.freespace(terrain, 2).dumps())

    @needs("shapely")
    def test_the_polygons_of_its_terrain_are_valid(self) -> None:
        cells = np.random.default_rng(1).random((30, 30)) < 0.65
        space = foothold.freespace(foothold.Terrain.from_raster(cells, 1), "0.1")
        polygons = space.terrain.to_shapely().geoms
        self.assertTrue(all(polygon.is_valid for polygon in polygons))
        self.assertEqual(sum(polygon.area for polygon in polygons), cells.sum())

    def test_queries_from_a_file_mean_what_is_typed(self) -> None:
        space = foothold.freespace(TRIANGLE, 5)
        self.put("queries.csv", "x,y\n3.6,0.3\n9,9\n1,1\n3.6,0.3\n")
        self.assertEqual(space.locate(self.folder / "queries.csv").where.tolist(),
                         ["boundary", "outside", "inside", "boundary"])
        self.assertRaises(ValueError, space.locate, STONES)

    @needs("shapely")
    def test_queries_from_shapely(self) -> None:
        from shapely.geometry import MultiPoint, Point, box
        space = foothold.freespace(TRIANGLE, 5)
        for points in (MultiPoint([(9, 9), (1, 1)]), [Point(9, 9), Point(1, 1)]):
            self.assertEqual(space.contains(points).tolist(), [False, True])
        for wrong in (box(0, 0, 1, 1), [Point(1, 1), Point()]):
            self.assertRaises(ValueError, space.contains, wrong)

    def test_arrays_are_those_of_the_json(self) -> None:
        for terrain in (STONES, scattered(300), CASES / "regions" / "room-3.wkt"):
            space = foothold.freespace(terrain, 1)
            saved = json.loads(space.dumps())
            sites = [tuple(map(Fraction, site)) for site in saved["terrain"]["sites"]]
            self.assertEqual([space.site_exact(i) for i in range(len(space.sites))], sites)
            self.assertEqual(space.sites.tolist(), [list(map(float, site)) for site in sites])
            self.assertEqual(list(zip(*space.walls.T, space.wall_is_solid)),
                             [(w["from"], w["to"], w["solid"]) for w in saved["terrain"]["walls"]])
            self.assertEqual(space.vertices.tolist(), [[v["x"], v["y"]] for v in saved["vertices"]])
            for i, vertex in enumerate(saved["vertices"]):
                self.assertEqual(space.vertex_definition(i), vertex["exact"])
                self.assertEqual(space.vertex_components[i], vertex["component"])
            self.assertEqual([(c.holes, len(c.vertices), len(c.edges)) for c in space.components],
                             [tuple(c.values()) for c in saved["components"]])
            self.assertAlmostEqual(space.components.area.sum() / space.area, 1, 6)
            self.assertEqual(len(space.edges), len(saved["edges"]))
            for edge, theirs in zip(space.edges, saved["edges"]):
                self.check_edge(edge, theirs, sites)

    def check_edge(self, edge, theirs, sites) -> None:
        self.assertEqual((edge.kind, edge.ends, edge.antenna),
                         (theirs["kind"], (theirs["from"], theirs["to"]), theirs["antenna"]))
        named = [*theirs.get("line", []), *theirs.get("offset", []),
                 *sum(theirs.get("lines", []), []), *([theirs["site"]] if "site" in theirs else [])]
        centre = theirs.get("centre", theirs.get("corner"))
        self.assertEqual(astuple(edge.curve)[1:],
                         (tuple(sites[i] for i in named),
                          centre and tuple(map(Fraction, centre)),
                          theirs.get("branch", 0)))
        self.assertEqual(edge.curve.form == "offset", "offset" in theirs)
        if edge.kind == "circle":
            np.testing.assert_allclose(np.hypot(*(edge.flatten() - edge.centre).T), 1)

    def test_floats_are_binary_and_all_else_is_as_written(self) -> None:
        tenths = [(i / 10, j / 10) for i in range(5) for j in range(5)]
        whole = np.array([(i, j) for i in range(5) for j in range(5)])
        exact = foothold.freespace(whole * Fraction(1, 10), Decimal("0.1")).dumps()
        for terrain in (tenths, whole * 0.1, np.float32(tenths), foothold.Terrain(tenths),
                        [(str(x), y) for x, y in tenths]):
            self.assertEqual(foothold.freespace(terrain, 0.1, decimals=1).dumps(), exact)
        self.assertEqual(len(foothold.loads(exact).components), 1)
        self.assertGreater(len(foothold.freespace(tenths, 0.1).components), 1)
        for x in (0.1, np.float32(0.1), 2**53 + 1, Fraction(1, 3), -10**5000, 5e-324):
            value = Fraction(*x.as_integer_ratio())
            for y in ("0", 0, 0.0):
                self.assertEqual(foothold.freespace([(x, y)], 1).site_exact(0), (value, 0))
        long = 2**63 - 1
        self.assertEqual(foothold.freespace(np.array([[long, 0]]), 1).site_exact(0), (long, 0))
        with self.assertWarnsRegex(foothold.Note, "rounds the reach 0.25 to 0.2"):
            foothold.freespace(tenths, 0.25, decimals=1)

    def test_measures_and_digits(self) -> None:
        space = foothold.freespace([(0, 0), (2, 0), (0, 2), (2, 2)], "sqrt(8)", digits=40)
        self.assertEqual((space.reach, space.reach_exact), (math.sqrt(8), "sqrt(8)"))
        self.assertEqual((space.area, space.area_bounds, space.perimeter), (4, (4, 4), 8))
        space = foothold.freespace(TRIANGLE, 4, digits=40)
        low, high = space.area_bounds
        self.assertTrue(0 < high - low < Fraction(1, 10**39))
        root = int(np.argmin(abs(space.vertices[:, 0] - math.sqrt(7))))
        self.assertEqual(space.vertex_digits(root, 20), (Decimal("2.6457513110645905905"), 0))
        vast = np.array(TRIANGLE, object) * 10**200
        self.assertEqual(foothold.freespace(vast, 10**201).area, math.inf)

    def test_queries_agree_with_the_command_and_the_definition(self) -> None:
        footholds = scattered(400).round(1)
        places = np.vstack([footholds, scattered(3000).round(1) / 2]).round(2)
        space = foothold.freespace(footholds, 1, decimals=1)
        space.save(self.folder / "free.json")
        printed = self.succeed("locate free.json --points -",
                               feed="".join(f"{x:.2f},{y:.2f}\n" for x, y in places))
        where, component = space.locate(places, decimals=2)
        self.assertEqual([[w, "" if c < 0 else str(c)] for w, c in zip(where, component)],
                         [line.split(",")[2:] for line in printed.splitlines()[1:]])
        self.assertEqual(set(where), {"inside", "boundary", "outside"})
        stability = foothold.Stability(footholds, 1, decimals=1)
        for decimals in (None, 2):
            np.testing.assert_array_equal(space.contains(places, decimals=decimals),
                                          stability.contains(places, decimals=decimals))

    def test_shapes_of_queries(self) -> None:
        space = foothold.freespace(TRIANGLE, 5)
        self.assertEqual(space.locate(("4/3", 2)), ("boundary", 0))
        self.assertIs(space.contains((9, 9)), False)
        self.assertIn((1, 1), space)
        self.assertEqual(space.contains(np.ones((3, 5, 2))).shape, (3, 5))
        self.assertEqual(space.locate([]).where.shape, (0,))
        stability = foothold.Stability(TRIANGLE, 5)
        self.assertCountEqual(stability.witness((1, 1)).feet, TRIANGLE)
        self.assertGreater(stability.witness((5, 0)).direction[0], 0)

    def test_saving_loading_pickling_and_verifying(self) -> None:
        space = foothold.freespace(STONES, 1)
        space.verify()
        space.save(self.folder / "free.json")
        foothold.verify(self.folder / "free.json")
        text, binary = io.StringIO(), io.BytesIO()
        space.save(text)
        space.save(binary)
        for copy in (foothold.load(self.folder / "free.json"), foothold.loads(text.getvalue()),
                     foothold.load(io.BytesIO(binary.getvalue())),
                     pickle.loads(pickle.dumps(space))):
            self.assertEqual(copy.dumps(), space.dumps())
        self.assertEqual(pickle.loads(pickle.dumps(space.edges[3])).curve, space.edges[3].curve)
        forged = json.loads(space.dumps())
        forged["summary"]["area"] = ["1", "1"]
        with self.assertRaisesRegex(foothold.VerificationError, "area"):
            foothold.loads(json.dumps(forged)).verify()

    def test_a_failed_save_leaves_the_file_as_it_was(self) -> None:
        self.put("free.svg", "before")
        with self.assertRaisesRegex(ValueError, "summary"):
            foothold.freespace(TRIANGLE, 5).save(self.folder / "free.svg", summary=True)
        self.assertEqual((self.get("free.svg"), self.files()), ("before", ["free.svg", "two.csv"]))

    def test_float_arithmetic_says_so(self) -> None:
        space = foothold.freespace(scattered(100), 1, arithmetic="float")
        self.assertIn("not certified", repr(space))
        self.assertAlmostEqual(space.area, foothold.freespace(scattered(100), 1).area, 6)
        self.assertRaises(foothold.VerificationError, space.verify)

    def test_faces_are_closed_rings(self) -> None:
        space = foothold.freespace(scattered(200), 1)
        rings = [ring for part in space.components for face in part.faces for ring in face]
        self.assertEqual(sorted(np.concatenate(rings)), list(np.flatnonzero(~space.edges.antenna)))
        for ends in (space.edges.ends[ring] for ring in rings):
            np.testing.assert_array_equal(ends[:, 1], np.roll(ends[:, 0], -1))

    @needs("shapely")
    def test_shapely_reads_the_wkb_as_the_wkt(self) -> None:
        from shapely import wkb, wkt
        for terrain in (STONES, scattered(300), [], [(1, 2)], CASES / "points" / "grid-1.csv"):
            space = foothold.freespace(terrain, 1)
            self.assertEqual(wkb.loads(space.to_bytes("wkb")).wkb,
                             wkt.loads(space.dumps("wkt")).wkb)
            shape = space.to_shapely()
            self.assertTrue(shape.is_valid)
            self.assertAlmostEqual(shape.area, space.area, delta=space.perimeter / 1000)
        self.assertEqual(foothold.freespace(TRIANGLE, 5).to_shapely().geom_type, "Polygon")

    @needs("matplotlib")
    def test_a_plot_is_painted_where_the_free_space_is(self) -> None:
        from matplotlib import pyplot
        self.addCleanup(pyplot.close, "all")
        ax = foothold.freespace(TRIANGLE, 4).plot(facecolor="lime")
        ax.figure.canvas.draw()
        pixels = np.asarray(ax.figure.canvas.buffer_rgba())[::-1]
        for place, colour in (((1, 1), [0, 255, 0]), ((0.1, 2.5), [255, 255, 255])):
            x, y = ax.transData.transform(place).astype(int)
            self.assertEqual(pixels[y, x, :3].tolist(), colour)


if __name__ == "__main__":
    unittest.main()
