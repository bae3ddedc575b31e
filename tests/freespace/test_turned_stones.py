"""Stones that were turned in doubles leave holes some 1e-16 across, which are nested rightly."""
import json
import unittest

from support.command import SOURCES, CommandTest

STONES = (SOURCES / "tests" / "slow" / "turned-stones.wkt").read_text()

# An antenna joins the stones to a second face, which has a hole of its own.
ANNEX = """
LINESTRING (0 0, 0 -5)
POLYGON ((-1 -5, -1 -7, 1 -7, 1 -5, -1 -5), (-0.5 -5.5, 0.5 -5.5, 0.5 -6.5, -0.5 -6.5, -0.5 -5.5))
"""


class TurnedStones(CommandTest):
    def rings_of_faces(self, terrain: str) -> list[int]:
        self.put("t.wkt", terrain)
        self.succeed("freespace t.wkt -r 0.2 -o t.json -o t.geojson")
        self.succeed("verify t.json")
        faces = []
        for feature in json.loads(self.get("t.geojson"))["features"]:
            whole = feature["geometry"]
            for part in whole.get("geometries", [whole]):
                if part["type"] == "Polygon":
                    faces.append(part["coordinates"])
                elif part["type"] == "MultiPolygon":
                    faces += part["coordinates"]
        return sorted(map(len, faces))

    def test_one_face(self) -> None:
        self.assertEqual(self.rings_of_faces(STONES), [74])

    def test_two_faces(self) -> None:
        self.assertEqual(self.rings_of_faces(STONES + ANNEX), [2, 74])


if __name__ == "__main__":
    unittest.main()
