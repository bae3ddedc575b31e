"""The free space among walls."""
import csv
import math
from pathlib import Path

import reference
import terrains
from groups.rows import Rows, exponent, memory, per_edge, speedup
from report import Row
from session import SOURCES, Session, Terrain, summary
from timing import Job, require


def walls(session: Session) -> Rows:
    """many walls, and a few very long ones"""
    for family in ("stones", "tiles"):
        small, large = session.terrain(family, 1e4), session.terrain(family, 1e5)
        few, many = session.freespace(small), session.freespace(large)
        session.race(few, many)
        yield per_edge(f"{large} over {small}", many, few, 1.5)
        yield memory(large, many, 2)
    stones, fenced = session.terrain("stones", 1e4), session.terrain("fenced", 1e4)
    without, with_long = session.freespace(stones), session.freespace(fenced)
    session.race(without, with_long)
    yield per_edge(f"{fenced} over {stones}", with_long, without)


def growth(session: Session) -> Rows:
    """time against the number n of walls, and the number k of walls in reach"""
    ladder = [session.terrain("stones", size) for size in (1e3, 1e4, 1e5)]
    session.race(*map(session.freespace, ladder))
    for small, large in zip(ladder, ladder[1:]):
        yield exponent(f"{small} to {large}, in n", session.freespace(large),
                       session.freespace(small), large.size / small.size, "paper: 1, and log n")
    terrain, reaches = session.terrain_of_size("stones", 300 if session.quick else 2000), (1, 2, 4)
    jobs = {reach: session.freespace(terrain, reach=reach) for reach in reaches}
    session.race(*jobs.values())
    k = {reach: reference.mean_neighbours(terrain.corners(), 2 * reach) for reach in reaches}
    for short, long in zip(reaches, reaches[1:]):
        yield exponent(f"{terrain}, in k from {k[short]:.0f} to {k[long]:.0f}", jobs[long],
                       jobs[short], k[long] / k[short], "paper: 1; ours: 2")


def on_file(session: Session, path: Path, reach: float) -> Job:
    return session.freespace(Terrain(path.stem, 0, path), reach=reach)


def wall_speed(session: Session) -> Rows:
    """walls, against the first release"""
    for family in ("stones", "tiles"):
        terrain = session.terrain(family, 1e4)
        ours = session.freespace(terrain)
        before = session.released(ours)
        session.race(ours, before)
        require(summary(ours).counts == summary(before).counts, f"{terrain}: the counts differ")
        yield speedup(f"{terrain}, over the first release", ours, before, 3)
    idle = session.freespace(session.terrain_of_size("disk", 3))
    for name, reach in (("uk.wkt", 5), ("papua.wkt", 0.3)):
        path = session.public_file(f"data/regions/{name}")
        if path is None:
            continue
        ours = on_file(session, path, reach)
        before = session.released(ours)
        session.race(ours, before, idle, session.released(idle))
        require(summary(ours).counts == summary(before).counts, f"{name}: the counts differ")
        ratio = (before.seconds - session.released(idle).seconds) / (ours.seconds - idle.seconds)
        yield Row(f"{name} at {reach}, less the start-up: times faster", ratio, ours, before, 2)


def near_ties(session: Session) -> Rows:
    """walls with near ties, each allowed 20 times the time per edge of stones, or 0.2 s"""
    stones = session.terrain("stones", 1e4)
    usual, folder = session.freespace(stones), SOURCES / "tests" / "slow"
    with (folder / "reaches.csv").open() as table:
        reaches = {folder / row["file"]: float(row["reach"]) for row in csv.DictReader(table)}
    jobs = {path: on_file(session, path, reach) for path, reach in reaches.items()
            if "POINT" not in path.read_text()}
    session.race(usual, *jobs.values())
    for path, job in jobs.items():
        edges = path.read_text().count(",")
        allowed = max(20 * edges * usual.seconds / stones.size, 0.2)
        yield Row(f"{path.name}: time over the time allowed", job.seconds / allowed, job, at_most=1)


def fine_cuts(session: Session) -> Rows:
    """outlines cut into n pieces at a fixed reach, so that k grows as n does"""
    for family in terrains.FINELY_CUT:
        small, large = session.terrain(family, 100), session.terrain(family, 1e4)
        few, many = session.freespace(small), session.freespace(large)
        session.race(few, many)
        factor = ((large.size + summary(many).counts["edges"])
                  / (small.size + summary(few).counts["edges"]))
        yield Row(f"{small} to {large}, in n + edges of the result: exponent of time",
                  math.log(many.seconds / few.seconds, factor), many, few, at_most=1.3)


GROUPS = [walls, growth, wall_speed, near_ties, fine_cuts]
