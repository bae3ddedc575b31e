"""Runs foothold on a terrain in both arithmetics, and compares the answers."""
import json
import subprocess
import tempfile
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from terrain import Terrain

# Seconds. This serves only to end a hang.
PATIENCE = 900
# Areas agree when they differ by less than this share of the larger of the area and R squared.
AREA_TOLERANCE = 1e-6


class Failure(Exception):
    """foothold did something that no arithmetic excuses."""


@dataclass(frozen=True)
class Answer:
    topology: tuple[int, int, int]  # components, holes, isolated points
    boundary: tuple[int, int]  # vertices, edges
    area: float

    @staticmethod
    def parse(text: str) -> "Answer":
        summary = json.loads(text)["summary"]
        return Answer((summary["components"], summary["holes"], summary["isolated_points"]),
                      (summary["vertices"], summary["edges"]), sum(map(float, summary["area"])) / 2)

    def cells(self) -> list[str]:
        return [*map(str, self.topology + self.boundary), f"{round(self.area, 5) + 0.0:.5f}"]


class Verdict(Enum):
    RIGHT = "right"
    WRONG_EDGES = "wrong edges"
    WRONG_COUNTS = "wrong counts"
    OPEN = "does not close"


@dataclass(frozen=True)
class Trial:
    exact: Answer
    floats: Answer | None  # None when the boundary does not close up
    verdict: Verdict


def judge(exact: Answer, floats: Answer | None, reach: float) -> Verdict:
    if floats is None:
        return Verdict.OPEN
    if floats.topology != exact.topology:
        return Verdict.WRONG_COUNTS
    area_agrees = abs(floats.area - exact.area) < AREA_TOLERANCE * max(exact.area, reach**2)
    return Verdict.RIGHT if area_agrees and floats.boundary == exact.boundary \
        else Verdict.WRONG_EDGES


@dataclass(frozen=True)
class Foothold:
    program: Path

    def run(self, arguments: list[str], feed: str, may_say_no: bool = False) -> str | None:
        """Standard output, or None for an exit status of 1 where that is allowed."""
        try:
            done = subprocess.run([self.program.resolve(), *arguments], input=feed,
                                  encoding="utf-8", capture_output=True, timeout=PATIENCE)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise Failure(str(error)) from error
        if done.returncode == 0:
            return done.stdout
        if done.returncode == 1 and may_say_no:
            return None
        raise Failure(f"foothold {' '.join(arguments)} ended with status {done.returncode}: "
                      f"{(done.stderr or done.stdout).strip()}")

    def freespace(self, terrain: Terrain, options: str, may_say_no: bool = False) -> str:
        line = f"freespace - --reach {terrain.reach} --threads 1 {options}"
        return self.run(line.split(), terrain.wkt, may_say_no) or ""

    def failure(self, terrain: Terrain) -> str:
        """What `foothold compare` says of the first difference; nothing if it finds none."""
        line = f"compare - --reach {terrain.reach} --threads 1 -o"
        with tempfile.TemporaryDirectory() as folder:
            report = Path(folder, "report.txt")
            self.run([*line.split(), str(report)], terrain.wkt, may_say_no=True)
            parts = report.read_text(encoding="utf-8").split("\n\n")
        return next((part.rstrip() for part in parts if part.startswith("1. ")), "")

    def explain(self, terrain: Terrain, options: str) -> str:
        line = f"explain - --reach {terrain.reach} --threads 1 {options}"
        return self.run(line.split(), terrain.wkt) or ""

    def exact(self, terrain: Terrain, verify: bool) -> Answer:
        saved = self.freespace(terrain, "--format json" if verify else "--format json --summary")
        if verify:
            self.run(["verify", "-"], saved)
        return Answer.parse(saved)

    def trial(self, terrain: Terrain, verify: bool) -> Trial:
        exact = self.exact(terrain, verify)
        said = self.freespace(terrain, "--format json --summary --arithmetic float", True)
        floats = Answer.parse(said) if said else None
        return Trial(exact, floats, judge(exact, floats, float(terrain.reach)))
