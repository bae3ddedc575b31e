"""One run of the benchmark: its terrains, its jobs, and the checks that they have passed."""
import hashlib
import json
import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import terrains
import timing
import workloads
from timing import Job, require
from workloads import Point

SOURCES = Path(__file__).resolve().parent.parent
QUICK_DIVISOR = 50


@dataclass(frozen=True)
class Terrain:
    family: str
    size: int
    path: Path

    def __str__(self) -> str:
        mantissa, exponent = f"{self.size:e}".split("e")
        short = f"{float(mantissa):g}e{int(exponent)}"
        return f"{self.family} {short if self.size >= 1000 else self.size}"

    def corners(self) -> list[Point]:
        return terrains.corners(self.path.read_text().splitlines())

    def side(self) -> float:
        """Of the square at the origin that the terrain fills."""
        return max(max(corner) for corner in self.corners())


@dataclass(frozen=True)
class Summary:
    counts: dict[str, int]
    area: tuple[float, float]

    @staticmethod
    def read(start_of_json: str) -> "Summary":
        text = start_of_json.partition('"summary":')[2].lstrip()
        fields = json.JSONDecoder().raw_decode(text)[0]
        low, high = map(float, fields["area"])
        return Summary({k: v for k, v in fields.items() if isinstance(v, int)}, (low, high))

    def has_area(self, area: float, tolerance: float) -> bool:
        return self.area[0] * (1 - tolerance) <= area <= self.area[1] * (1 + tolerance)


def summary(job: Job) -> Summary:
    return Summary.read(job.answer())


def phase_seconds(job: Job, phase: str) -> float:
    """From the table that --stats prints."""
    rows = (line.split() for line in job.messages.splitlines())
    return next(float(row[1]) for row in rows if row[:1] == [phase])


def write_whole(path: Path, lines: Iterable[str]) -> None:
    """An interrupted run must not leave half a terrain in the cache."""
    draft = path.with_suffix(".draft")
    with draft.open("w") as file:
        file.writelines(line + "\n" for line in lines)
    draft.replace(path)


class Session:
    def __init__(self, build: Path, scratch: Path, quick: bool, patience: float,
                 time_limit: float) -> None:
        self.build, self.scratch, self.quick = build, scratch, quick
        self.patience, self.time_limit = patience, time_limit
        self.checks: defaultdict[str, list[str]] = defaultdict(list)
        self.jobs: dict[tuple[str, ...], Job] = {}
        # Named after the generators, so that a change to them is never hidden by the cache.
        sources = b"".join(Path(str(m.__file__)).read_bytes() for m in (workloads, terrains))
        self.cache = build / "bench" / "terrains" / hashlib.sha256(sources).hexdigest()[:8]
        self.cache.mkdir(parents=True, exist_ok=True)

    def size(self, full: float) -> int:
        return int(max(full // QUICK_DIVISOR, min(full, 30)) if self.quick else full)

    def terrain(self, family: str, full_size: float) -> Terrain:
        return self.terrain_of_size(family, self.size(full_size))

    def terrain_of_size(self, family: str, size: int) -> Terrain:
        path = self.cache / f"{family}-{size}.txt"
        if not path.exists():
            write_whole(path, terrains.lines(family, size))
        return Terrain(family, size, path)

    def job(self, program: str, *arguments: object) -> Job:
        """The same command is the same job, so that rows share the long runs."""
        command = (str(self.build / program), *map(str, arguments))
        meter = self.build / "bench" / "meter"
        return self.jobs.setdefault(command, Job(command, meter, self.time_limit))

    def foothold(self, command: str, terrain: Terrain, *options: object, reach: float = 1,
                 threads: int = 1) -> Job:
        return self.job("foothold", command, terrain.path, "--reach", reach, "--threads", threads,
                        "--stats", *options)

    def freespace(self, terrain: Terrain, *options: object, reach: float = 1,
                  threads: int = 1) -> Job:
        return self.foothold("freespace", terrain, "--summary", "--format", "json", *options,
                             reach=reach, threads=threads)

    def released(self, job: Job) -> Job:
        """The same command, run by the first release."""
        return self.job("bench/release/foothold", *job.command[1:])

    def public_file(self, name: str) -> Path | None:
        """A file of the public data, which is not ours to ship. Its absence is reported."""
        path = Path(os.environ.get("FOOTHOLD_SHARED", SOURCES.parent / "shared")) / name
        if path.exists():
            return path
        self.checks["Skipped, for lack of the public data"].append(name)
        return None

    def saving(self, terrain: Terrain, threads: int = 1) -> tuple[Job, Path]:
        """The job that writes the full JSON, and its file."""
        path = self.scratch / f"{terrain.path.stem}-{threads}.json"
        return self.foothold("freespace", terrain, "-o", path, threads=threads), path

    def verification(self, writer: Job, saved: Path, what: str) -> Job:
        writer.answer()
        verifier = self.job("foothold", "verify", saved, "--threads", 1)
        self.check("verified" in verifier.answer(), "`verify` passes", what)
        return verifier

    def race(self, *jobs: Job) -> None:
        timing.race(jobs, self.patience)

    def check(self, truth: bool, claim: str, subject: object) -> None:
        require(truth, f"{subject}: it is not so that {claim}")
        self.checks[claim].append(str(subject))
