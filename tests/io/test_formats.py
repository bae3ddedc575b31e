"""Reads the command's output as a stranger would: from doc/formats.md, or with GDAL."""
import json
import math
import os
import re
import shutil
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator
from xml.etree import ElementTree

from support.command import CASES, PATIENCE, SOURCES, CommandTest

SVG = "{http://www.w3.org/2000/svg}"
SAMPLES = ("full-circle.csv", "grid-1.csv", "generic-3.csv", "conchoid-cusp.wkt", "ell.wkt",
           "mixed-1.wkt", "stones-1.wkt", "tiles-1.wkt")
UTM = json.dumps({"type": "MultiPoint",
                  "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32617"}},
                  "coordinates": [[747000, 4308000], [747004, 4308000], [747000, 4308003]]})


def cases(folder: Path) -> Iterator[list[str]]:
    """The arguments of each case that a folder lists."""
    for line in (folder / "expected.jsonl").read_text().splitlines():
        case = json.loads(line)
        yield [str(folder / case["file"]), "-r", case["reach"], *case.get("options", [])]


def samples() -> list[list[str]]:
    return [case for case in cases(CASES) if Path(case[0]).name in SAMPLES]


def point(pair: list[str]) -> complex:
    return complex(Fraction(pair[0]), Fraction(pair[1]))


def dot(a: complex, b: complex) -> float:
    return (a.conjugate() * b).real


def cross(a: complex, b: complex) -> float:
    return (a.conjugate() * b).imag


def value(polynomial: list[str], t: Fraction) -> Fraction:
    return sum((int(term) * t**power for power, term in enumerate(polynomial)), Fraction(0))


def algebraic(exact: dict[str, Any]) -> complex:
    low, high = map(Fraction, exact["interval"])
    rising = value(exact["polynomial"], high) > 0
    while high - low > Fraction(1, 2**60):
        middle = (low + high) / 2
        past = (value(exact["polynomial"], middle) > 0) == rising
        low, high = (low, middle) if past else (middle, high)
    x, y, w = (value(exact[key], low) for key in "xyw")
    return complex(x / w, y / w)


class Saved:
    """A saved free space in floating point."""

    def __init__(self, text: str) -> None:
        self.file = json.loads(text)
        root = re.fullmatch(r"sqrt\((.*)\)", self.file["reach"])
        self.reach = math.sqrt(Fraction(root[1])) if root else float(Fraction(self.file["reach"]))
        self.sites = [point(site) for site in self.file["terrain"]["sites"]]

    def line(self, pair: list[int]) -> tuple[complex, complex]:
        """A point of it, and its direction."""
        step = self.sites[pair[1]] - self.sites[pair[0]]
        return self.sites[pair[0]], step / abs(step)

    def vertex(self, exact: dict[str, Any]) -> complex:
        if "site" in exact:
            return self.sites[int(exact["site"])]
        if "circles" in exact:
            a, b = (self.sites[i] for i in exact["circles"])
            height = math.sqrt(max(0, self.reach**2 / abs(b - a)**2 - 0.25))
            return complex(a + (b - a) * (0.5 + 1j * exact["side"] * height))
        if "circle" in exact:
            a, along = self.line(exact["line"])
            u = self.sites[exact["circle"]] - a
            half = math.sqrt(max(0, self.reach**2 - cross(along, u)**2))
            return complex(a + along * (dot(along, u) + exact["side"] * half))
        base = point(exact["point"]) if "point" in exact else algebraic(exact)
        if "shift" not in exact:
            return base
        return base + math.sqrt(Fraction(exact["radicand"])) * point(exact["shift"])

    def miss(self, edge: dict[str, Any], at: complex) -> float:
        """Zero on the edge's curve."""
        if edge["kind"] == "circle":
            return abs(at - point(edge["centre"])) / self.reach - 1
        if edge["kind"] == "ellipse":
            n, m = (1j * self.line(pair)[1] for pair in edge["lines"])
            v = (at - point(edge["centre"])) / self.reach
            return abs((dot(n, v) * m + dot(m, v) * n) / cross(n, m)) - 1
        a, along = self.line(edge.get("line") or edge["offset"])
        left = cross(along, at - a) / self.reach
        if edge["kind"] == "segment":
            return left + ("offset" in edge)
        v = (at - point(edge["corner"])) / self.reach
        return left * abs(v) + cross(along, v)

    def ends(self, edge: dict[str, Any]) -> list[complex]:
        return [self.vertex(self.file["vertices"][edge[end]]["exact"]) for end in ("from", "to")]


def path_area(path: str) -> float:
    """The area inside SVG path data, with y downwards."""
    area, at = 0.0, 0j
    for command, text in re.findall(r"([MLAC])([^MLACZ]*)", path):
        numbers = [float(number) for number in text.split()]
        end = complex(*numbers[-2:])
        if command == "C":
            a, b = complex(*numbers[:2]) - at, complex(*numbers[2:4]) - at
            c = end - at
            area -= 3 * (cross(a, b) + cross(a, c) + 2 * cross(b, c)) / 20
        elif command == "A":
            angle = 2 * math.asin(abs(end - at) / 2 / numbers[0])
            area += numbers[0]**2 * (angle - math.sin(angle)) / 2 * (1 - 2 * numbers[4])
        area -= cross(at, end) / 2 * (command != "M")
        at = end
    return area


class Json(CommandTest):
    def check_edge(self, saved: Saved, edge: dict[str, Any]) -> None:
        start, end = saved.ends(edge)
        self.assertLess(abs(saved.miss(edge, start)) + abs(saved.miss(edge, end)), 1e-6, edge)
        if edge["kind"] == "segment":
            along = saved.line(edge.get("line") or edge["offset"])[1]
            self.assertGreater(dot(along, end - start), 0)
        if edge["kind"] == "conchoid":
            a, along = saved.line(edge["line"])
            corner = point(edge["corner"])
            self.assertLess(cross(along, corner - a), 0)
            self.assertLess(cross(start - corner, end - corner), 1e-9)
            self.assertLessEqual(edge["branch"] * dot(along, start + end - 2 * corner), 0)

    def test_the_manual_suffices_to_read_it(self) -> None:
        kinds = set()
        for case in samples():
            saved = Saved(self.succeed("freespace --format json", *case))
            for vertex in saved.file["vertices"]:
                plotted = complex(vertex["x"], vertex["y"])
                self.assertLess(abs(saved.vertex(vertex["exact"]) - plotted), 1e-6, vertex)
            for edge in saved.file["edges"]:
                self.check_edge(saved, edge)
                kinds.add(edge["kind"])
            for count in ("holes", "vertices", "edges"):
                self.assertEqual(sum(part[count] for part in saved.file["components"]),
                                 saved.file["summary"][count])
        self.assertEqual(len(kinds), 4)

    def test_the_example_of_the_manual_is_right(self) -> None:
        page = (SOURCES / "doc" / "formats.md").read_text()
        self.put("example.json", page.split("```json\n")[1].split("```")[0])
        self.succeed("verify example.json")


class Exports(CommandTest):
    def test_the_crs_is_carried_over(self) -> None:
        self.put("utm.geojson", UTM)
        walk = "--from 747001,4308001 --to 747002,4308001 -o path.geojson"
        self.succeed("freespace utm.geojson -r 5 -o free.geojson -o free.json")
        for source in "utm.geojson -r 5", "free.json":
            self.succeed(f"plan {source} {walk}")
            for name in "free.geojson", "path.geojson":
                self.assertEqual(json.loads(self.get(name))["crs"], json.loads(UTM)["crs"])

    def test_they_load_without_a_note(self) -> None:
        self.put("far.csv", "100,50\n104,50\n100,53\n")
        self.succeed("freespace far.csv -r 3 -o free.geojson -o free.wkt")
        self.succeed("plan far.csv -r 5 --from 100.625,51.125 --to 101.125,50.625",
                     "-o", "path.geojson", "-o", "path.wkt")
        for name in "free.geojson", "free.wkt", "path.geojson", "path.wkt":
            self.assertEqual(self.finish(self.start(f"freespace {name} -r 1"), 0)[1], "")


class Svg(CommandTest):
    def layers(self, *arguments: str, feed: str = "") -> dict[str, ElementTree.Element]:
        text = self.succeed("freespace --format svg", *arguments, feed=feed)
        self.assertNotRegex(text, r"\b(nan|inf)\b")
        return {part.attrib["id"]: part for part in ElementTree.fromstring(text).iter()
                if "id" in part.attrib}

    def test_the_paths_enclose_the_area_at_the_scale_shown(self) -> None:
        for case in samples():
            saved = Saved(self.succeed("freespace --format json", *case))
            summary = saved.file["summary"]
            layers = self.layers(*case, "--colour-by-kind")
            scale = float(layers["scale"].attrib["d"].split("h")[1].split("m")[0]) / saved.reach
            area = sum(path_area(path.attrib["d"]) for path in layers["free-space"]) / scale**2
            self.assertAlmostEqual(area / float(summary["area"][0]), 1, delta=1e-3, msg=case)
            drawn = {name: len(layers.get(name, [])) for name in
                     ("antennas", "segment", "circle", "ellipse", "conchoid", "isolated-points")}
            self.assertEqual(drawn.pop("isolated-points"), summary["isolated_points"])
            self.assertEqual(sum(drawn.values()), summary["edges"])

    def test_offset_and_scale_change_only_the_label(self) -> None:
        def drawing(offset: int, power: str) -> list[str]:
            corners = ((0, 0), (10, 1), (2, 9), (12, 12), (40, 3))
            rows = "".join(f"{x + offset}{power},{y - offset}{power}\n" for x, y in corners)
            layers = self.layers("-", "-r", f"9{power}", feed=rows)
            return sorted(ElementTree.tostring(part, "unicode") for part in layers["footholds"]) + [
                f"{sum(path_area(path.attrib['d']) for path in layers['free-space']):.1f}"]

        for offset, power in ((5403000, ""), (10**40, ""), (0, "e200"), (7, "e-500")):
            self.assertEqual(drawing(offset, power), drawing(0, ""))

    def test_extreme_views(self) -> None:
        for rows, reach, dots in (("", "1", 0), ("5,5\n", "sqrt(1/3)", 1),
                                  ("0,0\n1,0\n0,1\n1e300,0\n", "0.9", 4),
                                  ("0,0\n4,0\n0,3\n", "1e500", 3)):
            layers = self.layers("-", "-r", reach, feed=rows)
            self.assertEqual(len(layers["footholds"]), dots)
            for disk in layers["footholds"].iter(SVG + "circle"):
                self.assertTrue(all(16 <= float(disk.attrib[key]) <= 616 for key in ("cx", "cy")))
            self.assertIn("R", "".join(layers["key"].itertext()))


@unittest.skipUnless(shutil.which("ogrinfo"), "GDAL is not installed")
class Gdal(CommandTest):
    def ogrinfo(self, *arguments: str) -> str:
        run = subprocess.run(["ogrinfo", "-ro", *arguments], cwd=self.folder, text=True,
                             capture_output=True, timeout=PATIENCE, check=True)
        self.assertEqual(run.stderr, "")
        return run.stdout

    def converted(self, name: str, **words: str) -> list[list[str]]:
        """The footholds that come of following the advice in the refusal of a file."""
        command = self.finish(self.start(f"freespace {name} -r 1"), 2)[1].split(" with: ")[1]
        for word, meaning in {"IN": name, **words}.items():
            command = re.sub(rf"\b{word}\b(\.\w+)?", meaning, command)
        subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, check=True,
                       timeout=PATIENCE)
        saved = self.succeed("freespace -r 1 --format json", *self.folder.glob("OUT.*"))
        return sorted(json.loads(saved)["terrain"]["sites"])

    @unittest.skipUnless(shutil.which("gdal2xyz.py"), "needs gdal2xyz.py")
    def test_the_advice_on_rasters_is_right(self) -> None:
        self.put("a.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
                          "NODATA_value -9999\n1 -9999\n-9999 3\n")
        self.assertEqual(self.converted("a.asc"), [["0.5", "1.5"], ["1.5", "0.5"]])
        self.put("a.pgm", "P5\n2 2\n255\nABBB")
        self.assertEqual(self.converted("a.pgm", VALUE="65"), [["0.5", "-0.5"]])

    def test_the_advice_on_shapefiles_is_right(self) -> None:
        self.put("utm.geojson", UTM)
        subprocess.run(["ogr2ogr", "a.shp", "utm.geojson"], cwd=self.folder, check=True,
                       timeout=PATIENCE)
        self.assertEqual(self.converted("a.shp"),
                         [["747000", "4308000"], ["747000", "4308003"], ["747004", "4308000"]])

    def test_the_crs_is_understood(self) -> None:
        self.succeed("freespace - -r 3 -o free.geojson", feed=UTM)
        self.assertIn("UTM zone 17N", self.ogrinfo("-al", "-so", "free.geojson"))

    def assert_valid(self, terrains: list) -> None:
        self.assertTrue(terrains)
        for case in terrains:
            self.succeed("freespace -o free.geojson -o free.wkt -o free.json", *case)
            summary = json.loads(self.get("free.json"))["summary"]
            report = self.ogrinfo("free.geojson", "-dialect", "sqlite", "-sql",
                                  "select count(distinct component) as components, sum(area) as "
                                  "area, min(ST_IsValid(geometry)) as valid from free")
            found = {key: float(text) for key, text in re.findall(r"(\w+) \(\w+\) = (.*)", report)}
            self.assertEqual((found["components"], found["valid"]), (summary["components"], 1))
            self.assertAlmostEqual(found["area"] / float(summary["area"][0]), 1, delta=1e-6)

    @unittest.skipUnless(os.environ.get("FOOTHOLD_SHARED"), "needs the public data")
    def test_features_of_public_data_are_valid(self) -> None:
        public = cases(Path(os.environ["FOOTHOLD_SHARED"], "data"))
        self.assert_valid([case for case in public if "utm" in case[0]])

    def test_features_open_and_are_valid(self) -> None:
        self.assert_valid(samples()[::2])
        self.put("free.csv", f'id,WKT\n1,"{self.get("free.wkt").strip()}"\n')
        self.assertIn("  GEOMETRYCOLLECTION (", self.ogrinfo("-al", "free.csv"))


if __name__ == "__main__":
    unittest.main()
