"""Runs the command on a small terrain at reach 1, and draws what it answers."""
import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from canvas import BLUE, FREE, INK, RED, REGION, View


class Mismatch(Exception):
    """The command does not answer what a figure is about to say."""


def expect(holds: bool, claim: str) -> None:
    if not holds:
        raise Mismatch(f"the command does not confirm that {claim}")


def exact_point(pair: Sequence[str]) -> complex:
    return complex(Fraction(pair[0]), Fraction(pair[1]))


@dataclass(frozen=True)
class Shapes:
    """A terrain as it is given."""
    points: Sequence[complex] = ()
    lines: Sequence[Sequence[complex]] = ()
    regions: Sequence[Sequence[complex]] = ()

    def wkt(self) -> str:
        def listed(points: Sequence[complex]) -> str:
            return ", ".join(f"{p.real} {p.imag}" for p in points)
        return "\n".join([*(f"POINT ({listed([point])})" for point in self.points),
                          *(f"LINESTRING ({listed(line)})" for line in self.lines),
                          *(f"POLYGON (({listed([*ring, ring[0]])}))" for ring in self.regions)])

    def draw(self, view: View) -> None:
        for ring in self.regions:
            view.fill([ring], REGION)
        for line in (*self.lines, *([*ring, ring[0]] for ring in self.regions)):
            view.line(line, INK, 2)
        for point in self.points:
            view.dot(point)


@dataclass(frozen=True)
class Edge:
    saved: dict[str, Any]  # as in the JSON of a free space
    points: list[complex]  # a polyline whose corners are on the edge


class FreeSpace:
    """The saved JSON says what each edge is, and the GeoJSON where it runs."""

    def __init__(self, saved: dict[str, Any], features: dict[str, Any]) -> None:
        self.saved = saved
        self.sites = [exact_point(site) for site in saved["terrain"]["sites"]]
        self.vertices = [complex(vertex["x"], vertex["y"]) for vertex in saved["vertices"]]
        self.rings: list[list[complex]] = []
        for feature in features["features"]:
            if feature["properties"]["part"] == "area":
                shape = feature["geometry"]
                single = shape["type"] == "Polygon"
                for polygon in [shape["coordinates"]] if single else shape["coordinates"]:
                    self.rings += [[complex(*xy) for xy in ring] for ring in polygon]
        self.edges = [Edge(edge, self.polyline(edge)) for edge in saved["edges"]]

    def polyline(self, edge: dict[str, Any]) -> list[complex]:
        start, end = self.vertices[edge["from"]], self.vertices[edge["to"]]
        if edge["kind"] == "segment":
            return [start, end]
        for ring in self.rings:
            if start in ring:
                first = ring.index(start)
                run = ring[first:-1] + ring[:first + 1]
                last = next(i for i in range(1, len(run)) if run[i] in self.vertices)
                if run[last] == end:
                    return run[:last + 1]
        raise Mismatch(f"the GeoJSON has no edge from {start} to {end}")

    def draw(self, view: View) -> None:
        view.fill(self.rings, FREE)
        for edge in self.edges:
            view.line(edge.points, RED if edge.saved["antenna"] else BLUE)


class Command:
    def __init__(self, program: Path) -> None:
        self.program = program.resolve()

    def run(self, shapes: Shapes, verb: str, *options: str) -> dict[str, Any]:
        done = subprocess.run([str(self.program), verb, "-", "--reach=1", "--threads=1", *options],
                              input=shapes.wkt(), text=True, capture_output=True, check=False)
        if done.returncode not in (0, 1):  # 1 is the answer no
            raise Mismatch(f"{verb} failed: {done.stderr.strip()}")
        answer: dict[str, Any] = json.loads(done.stdout)
        return answer

    def text(self, arguments: str, folder: Path) -> str:
        done = subprocess.run([str(self.program), *arguments.split()], cwd=folder, text=True,
                              capture_output=True, check=False)
        if done.returncode != 0:
            raise Mismatch(f"{arguments} failed: {done.stderr.strip()}")
        return done.stdout

    def freespace(self, shapes: Shapes) -> FreeSpace:
        return FreeSpace(self.run(shapes, "freespace", "--format=json"),
                         self.run(shapes, "freespace", "--format=geojson", "--tolerance=0.0005"))

    def plan(self, shapes: Shapes, start: Sequence[str], goal: Sequence[str]) -> dict[str, Any]:
        return self.run(shapes, "plan", "--format=json", "--from=" + ",".join(start),
                        "--to=" + ",".join(goal))
