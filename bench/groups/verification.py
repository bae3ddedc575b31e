"""Verifying: its time against that of computing, on made and real terrain, and its memory."""
import csv
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from groups.rows import Rows, memory, slowdown
from report import Row
from session import SOURCES, Session
from timing import Job, TimedOut

# A file may take this many times as long to verify as to compute, or else this many seconds.
ALLOWED_TIMES, ALLOWED_SECONDS = 30, 1
# A run is stopped at this multiple of what it is allowed.
STOPPED_AT = 5

# A file, a reach at which its gaps are partly bridged, and the options that read it.
Sample = tuple[Path, str, tuple[str, ...]]
PUBLIC_REACHES = {
    "points/issue13.json": "1.5", "points/issue44.json": "300", "points/robustness1.json": "15",
    "points/robustness2.json": "0.5", "points/robustness3.json": "0.5",
    "points/robustness4.json": "1", "points/scbi_dendro_trees_utm.csv": "15",
    "points/ukraine.json": "10", "regions/ala.geo.json": "0.05", "regions/fro.geo.json": "0.05",
    "regions/heilbronn.geojson": "0.0001", "regions/ihmc-ground.wkt": "0.5",
    "regions/papua.wkt": "0.3", "regions/solaris_utm.geojson": "15", "regions/uk.wkt": "2",
}
PUBLIC_OPTIONS = {"points/scbi_dendro_trees_utm.csv": ("--columns", "NAD83_X,NAD83_Y")}


def verify(session: Session) -> Rows:
    """verifying against the first release's free space, and a sample of every family"""
    for family, full_size in (("sparse", 1e4), ("medium", 1e5), ("stones", 1e4), ("tiles", 1e4)):
        terrain = session.terrain(family, full_size)
        verifier = session.verification(*session.saving(terrain), str(terrain))
        space = session.released(session.freespace(terrain))
        session.race(verifier, space)
        yield slowdown(f"{terrain}, verify over released free space", verifier, space, 20)
    samples = {"survey": 200, "lattice": 400, "dense": 40, "fenced": 100, "quadratic": 20}
    for family, size in samples.items():
        terrain = session.terrain(family, size)
        session.verification(*session.saving(terrain), str(terrain))


def slow_samples() -> Iterator[Sample]:
    folder = SOURCES / "tests" / "slow"
    for row in csv.DictReader((folder / "reaches.csv").read_text().splitlines()):
        yield folder / row["file"], row["reach"], ()


def public_samples(session: Session) -> Iterator[Sample]:
    for name, reach in PUBLIC_REACHES.items():
        if path := session.public_file(f"data/{name}"):
            yield path, reach, PUBLIC_OPTIONS.get(name, ())


def share_of_allowance(session: Session, path: Path, reach: Decimal,
                       options: tuple[str, ...]) -> Row:
    saved = session.scratch / "sample.json"
    compute = ("freespace", path, "--reach", reach, "--threads", 1, *options)
    session.job("foothold", *compute, "-o", saved).run()
    space = session.job("foothold", *compute, "--summary")
    session.race(space)
    allowed = max(ALLOWED_TIMES * space.seconds, ALLOWED_SECONDS)
    limit = STOPPED_AT * allowed
    # A copy, because the session would take each sample's command for the same job.
    verifier = replace(session.job("foothold", "verify", saved, "--threads", 1), time_limit=limit)
    work = f"{path.name} at {reach}"
    try:
        session.race(verifier)
    except TimedOut:
        return Row(f"{work}, stopped", STOPPED_AT, limit, space)
    return Row(work, verifier.seconds / allowed, verifier, space)


def verify_files(session: Session) -> Rows:
    """verifying tests/slow and the public data, each at three reaches"""
    for kind, samples in (("slow", list(slow_samples())), ("real", list(public_samples(session)))):
        rows = [share_of_allowance(session, path, Decimal(reach) * Decimal(factor), options)
                for path, reach, options in (samples[:2] if session.quick else samples)
                for factor in ("0.5", "1", "2")]
        if not rows:
            continue
        seconds = sum(row.ours.seconds if isinstance(row.ours, Job) else row.ours for row in rows)
        worst = max(rows, key=lambda row: row.value)
        passed = sum(not row.work.endswith("stopped") for row in rows)
        session.checks["`verify` passes"].append(f"{passed} of {len(rows)} runs on {kind} files")
        yield replace(worst, at_most=1,
                      work=f"{kind} files, the worst ({worst.work}): time over that allowed")
        yield Row(f"{kind} files: runs of {len(rows)} within the time allowed",
                  sum(row.value <= 1 for row in rows), seconds,
                  at_least=len(rows))


def verify_memory(session: Session) -> Rows:
    """the memory that verifying a million points takes"""
    terrain = session.terrain("medium", 1e6)
    writer, saved = session.saving(terrain)
    # The target for time allows this run several minutes.
    session.job("foothold", "verify", saved, "--threads", 1).time_limit = 5 * session.time_limit
    yield memory(terrain, session.verification(writer, saved, str(terrain)), 3)


GROUPS = [verify, verify_files, verify_memory]
