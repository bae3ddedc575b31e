"""Every way of giving a terrain gives the same footholds."""
import io
import pickle
import unittest
from fractions import Fraction

from support.command import CommandTest
from support.package import foothold, needs, np

Terrain = foothold.Terrain
OUTLINE, HOLE = [(0, 0), (6, 0), (6, 6), (0, 6)], [(1, 1), (5, 1), (3, 5)]
WKT = ("GEOMETRYCOLLECTION (POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (1 1, 5 1, 3 5, 1 1)), "
       "LINESTRING (7 0, 7 3.5), MULTIPOINT (8 1, 8 2))")


def saved(terrain, reach=1, **options) -> str:
    return foothold.freespace(terrain, reach, **options).dumps()


class Terrains(CommandTest):
    def test_arrays_mappings_and_files(self) -> None:
        self.put("all.wkt", WKT)
        members = [{"type": "Polygon", "coordinates": [OUTLINE, HOLE]},
                   {"type": "MultiLineString", "coordinates": [[(7, 0), (7, 3.5)]]},
                   {"type": "MultiPoint", "coordinates": [(8, 1), (8, 2)]}]
        features = {"type": "FeatureCollection",
                    "features": [{"type": "Feature", "geometry": member} for member in members]}
        whole = Terrain(points=[(8, 1), (8, 2)], polylines=[[(7, 0), (7, "7/2")]],
                        polygons=[[OUTLINE, np.array(HOLE)]])
        for terrain in (whole, pickle.loads(pickle.dumps(whole)), members, iter(members), features,
                        type("Layer", (), {"__geo_interface__": features})(), io.StringIO(WKT),
                        self.folder / "all.wkt", str(self.folder / "all.wkt"),
                        Terrain(members[:2]) | [(8, 1), (8, 2)]):
            self.assertEqual(saved(terrain), saved(Terrain.parse(WKT)))
        self.assertEqual(repr(whole), "<Terrain: 2 points, 1 polyline, 1 polygon>")
        self.assertEqual(foothold.freespace(Terrain(polygons=[OUTLINE]), 1).area, 36)
        self.assertEqual(saved(pickle.loads(pickle.dumps(Terrain()))), saved([]))

    def test_strides_and_types_change_nothing(self) -> None:
        xy = np.array([(0, 0), (4, 0), (0, 3), (2, 5)])
        wide = np.zeros((8, 6))
        wide[::2, ::3] = xy
        for array in (np.asfortranarray(xy), wide[::2, ::3], xy[::-1], xy.astype(">f8"),
                      xy.astype(np.uint8), xy.astype(np.float16), xy.astype(np.longdouble),
                      xy.astype(str), xy.astype(bytes), xy.astype(object), np.ma.array(xy),
                      list(xy), zip(*xy.T)):
            self.assertEqual(saved(array, 4), saved(xy.tolist(), 4))

    @needs("shapely")
    def test_shapely(self) -> None:
        from shapely import geometry, wkt
        shape = wkt.loads(WKT)
        for terrain in (shape, list(shape.geoms), [shape, geometry.Point(), geometry.Polygon()]):
            self.assertEqual(saved(terrain), saved(Terrain.parse(WKT)))
        box = geometry.box(0, 0, 0.1, 0.3)
        self.assertEqual(foothold.freespace(box, 1, decimals=1).area_bounds[0], Fraction(3, 100))
        self.assertIn((0.1, 0.3), map(foothold.freespace(box, 1).site_exact, range(4)))
        self.assertIn(geometry.Point(0.1, 0.1), foothold.freespace(box, 1))
        with self.assertWarnsRegex(foothold.Note, "heights"):
            Terrain(geometry.Point(1, 2, 3))

    def test_a_raster_is_the_union_of_its_cells(self) -> None:
        size, origin = Fraction(1, 10), np.array([Fraction(-1, 3), 7], object)
        for seed in range(12):
            cells = np.random.default_rng(seed).random((7, 5)) < seed / 11
            squares = [origin + size * np.array([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)])
                       for y, x in np.argwhere(cells)]
            raster = Terrain.from_raster(np.asfortranarray(cells), 0.1, origin, decimals=1)
            self.assertEqual(saved(raster, "0.04"), saved(Terrain(polygons=squares), "0.04"))
        self.assertEqual(saved(Terrain.from_raster(np.zeros((3, 0)), 1)), saved([]))
        self.assertRaisesRegex(ValueError, "boolean", Terrain.from_raster, [[0, 100, -1]], 1)
        self.assertRaisesRegex(ValueError, "positive", Terrain.from_raster, [[True]], 0)

    def test_reading_options_notes_and_errors(self) -> None:
        self.put("survey.csv", "id;north;east\n1;0,5;2\n2;;3\n")
        with self.assertWarnsRegex(foothold.Note, "survey.csv") as caught:
            terrain = Terrain.read(self.folder / "survey.csv", columns=("east", "north"),
                                   decimal="comma", skip_missing=True)
        self.assertEqual(caught.filename, __file__)
        self.assertEqual(foothold.freespace(terrain, 1).sites.tolist(), [[2, 0.5]])
        self.put("bad.csv", "1,2\n3,four\n")
        self.assertRaisesRegex(ValueError, "bad.csv:2", Terrain, self.folder / "bad.csv")
        self.assertRaises(FileNotFoundError, Terrain, self.folder / "absent.csv")


if __name__ == "__main__":
    unittest.main()
