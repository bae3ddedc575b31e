"""Input that is rare but that users do bring: each is read rightly, or refused with its cause."""
import json
import random
import unittest

from support.command import CommandTest

TWO = "two.csv -r 5 "
TRIANGLE = '"type": "MultiPoint", "coordinates": [[0, 0], [4, 0], [0, 3]]'


class Refusals(CommandTest):
    def refuse_file(self, name: str, text: str, message: str, reach: str = "-r 5") -> None:
        self.put(name, text)
        out, err = self.finish(self.start(f"freespace {name} {reach}"), 2)
        self.assertRegex(err, f"^foothold: {name}.*{message}")
        self.assertEqual(out, "")

    def test_geojson_of_the_wrong_shape(self) -> None:
        for text, message in (
                ('{"type": "MultiPoint", "coordinates": [[0, 0], [[1, 1]]]}', "nested unevenly"),
                ('{"type": "MultiPoint", "coordinates": [[0, 0], []]}', "holds an empty one"),
                ("{" + TRIANGLE + ', "geometries": []}', '"geometries" follows "coordinates"'),
                ("[[0, 0], []]", "found an empty array")):
            with self.subTest(text):
                self.refuse_file("a.json", text, message)

    def test_markup_is_named(self) -> None:
        self.refuse_file("a.xml", '<a xmlns:gml="http://www.opengis.net/gml"></a>\n', "GML")
        self.refuse_file("a.xml", "<html><body>Not found</body></html>\n", "XML or HTML")

    def test_a_damaged_saved_terrain(self) -> None:
        self.put("wall.wkt", "POLYGON ((0 0, 4 0, 0 3, 0 0))")
        saved = self.succeed("freespace wall.wkt -r 5 --format json")
        for damage, message in (
                (lambda it: it.update(reach="5\0"), "the reach is not a number"),
                (lambda it: it["terrain"]["walls"][0].update({"from": 1, "to": 1}),
                 "a wall runs from site 1 to itself"),
                (lambda it: it["terrain"]["walls"][0].pop("solid"), "solid"),
                (lambda it: it["terrain"]["sites"].reverse(), "inconsistent")):
            with self.subTest(message):
                result = json.loads(saved)
                damage(result)
                self.refuse_file("a.json", json.dumps(result), message, reach="")


class Readings(CommandTest):
    def test_a_saved_terrain_may_have_unknown_members(self) -> None:
        saved = self.succeed("freespace " + TWO + "--format json")
        self.put("a.json", saved.replace('"terrain": {', '"terrain": {"note": [{"sites": 1}], '))
        self.assertIn("note", self.get("a.json"))
        self.assertEqual(self.succeed("freespace a.json --format json"), saved)

    def test_wide_text_keeps_characters_beyond_the_basic_plane(self) -> None:
        name = "\U0001f577 \U0010ffff"
        text = '{"crs": {"type": "name", "properties": {"name": "' + name + '"}}, ' + TRIANGLE + "}"
        for encoding in ("utf-16-le", "utf-16-be", "utf-32-le"):
            (self.folder / "a.json").write_bytes(("\ufeff" + text).encode(encoding))
            result = json.loads(self.succeed("freespace a.json -r 5 --format geojson"))
            self.assertEqual(result["crs"]["properties"]["name"], name, encoding)

    def test_blanks_around_a_position_mean_nothing(self) -> None:
        line = "plan " + TWO + "--format json --to 0,-2 --from"
        self.assertEqual(self.succeed(line, " -1  , -2 "), self.succeed(line, "-1,-2"))

    def test_many_queries_are_answered_in_their_own_order(self) -> None:
        """They are located in another order, even those that no double can hold."""
        rng = random.Random(1)
        queries = [(rng.randint(-4, 26), rng.randint(-4, 4)) for _ in range(20000)]
        queries[7:7] = [(10 ** 400, 0), (0, -10 ** 400)]
        self.put("q.csv", "".join(f"{x},{y}\n" for x, y in queries))
        rows = self.succeed("locate " + TWO + "--points q.csv").splitlines()[1:]
        self.assertEqual(len(rows), len(queries))
        for (x, y), row in zip(queries, rows):
            component = int(x > 10)
            u, v = (x - 20, y) if component else (x + 2, y + 3)
            depth = min(u, v, 12 - 3 * u - 4 * v)
            where = "outside," if depth < 0 else f"{'inside' if depth else 'boundary'},{component}"
            self.assertEqual(row.split(",", 2)[2], where, (x, y))

    def test_a_path_beyond_doubles_is_refused_as_wkt(self) -> None:
        self.put("far.csv", "0,0\n4e400,0\n0,3e400\n")
        line = "plan far.csv -r 5e400 --from 1e400,1e400 --to 2e400,1e400 -o path.wkt"
        self.refuse(3, "beyond the range of doubles", line)
        self.assertEqual(self.files(), ["far.csv", "two.csv"])


if __name__ == "__main__":
    unittest.main()
