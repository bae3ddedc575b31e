"""The search over stances: the fewest steps, and long walks of a robot."""
import json
from pathlib import Path

from groups.rows import Rows
from report import Row
from session import SOURCES, Session, write_whole
from timing import Job

HIPS = "0.2,0.12,0.2,-0.12,-0.2,0.12,-0.2,-0.12"
ROBOTS = {
    "legs 1, margin 0.05": ("--legs", "1,1,1,1", "--hips", HIPS, "--margin", "0.05"),
    "legs 0.3, margin 0.02": ("--legs", "0.3,0.3,0.3,0.3", "--hips", HIPS, "--margin", "0.02"),
}


def walk(session: Session, terrain: Path, saved: Path, *options: str) -> Job:
    return session.job("foothold", "plan", terrain, "--threads", 1, "--stats", "-o", saved,
                       *options)


def fewest(session: Session) -> Rows:
    """proving the fewest steps, or that there is no walk"""
    folder = SOURCES / "tests" / "gaits"
    for case in map(json.loads, (folder / "expected.jsonl").read_text().splitlines()):
        name = case["file"].removesuffix(".csv")
        saved = session.scratch / f"{name}.json"
        options = (f"--{key}={case[key]}" for key in ("legs", "hips", "margin", "from", "to"))
        job = walk(session, folder / case["file"], saved, "--fewest-steps", *options)
        job.may_say_no = True
        session.race(job)
        session.check(len(json.loads(saved.read_text())["steps"]) == (case["fewest_steps"] or 0),
                      "the steps are the fewest", name)
        yield Row(f"{name}: seconds", job.seconds, job, at_most=1)


def robot_walks(session: Session) -> Rows:
    """a robot's long walk against a second, or twice the free space if that is longer"""
    dense, floor = session.terrain("dense", 1e6), session.scratch / "floor.wkt"
    write_whole(floor, ["POLYGON ((0 0, 200 0, 200 200, 0 200, 0 0))"])
    space = session.freespace(dense)
    # Multiples of 10 lie between the pits. The full walk is 100 long.
    goal = "10,12" if session.quick else "90,70"
    for robot, options in ROBOTS.items():
        for name, path in ((str(dense), dense.path), ("open floor", floor)):
            job = walk(session, path, session.scratch / "robot.json", *options, "--from", "10,10",
                       "--to", goal, "--summary")
            session.race(job, space)
            allowed = max(1, 2 * space.seconds) if path != floor else 1
            yield Row(f"{name}, {robot}: time over that allowed", job.seconds / allowed, job,
                      allowed, at_most=1)


GROUPS = [fewest, robot_walks]
