"""Writing a result, and locating points in it."""
import csv
import random

from groups.rows import Rows, slowdown
from report import Row
from session import Session, Summary, Terrain, phase_seconds, summary, write_whole


def json(session: Session) -> Rows:
    """writing the full JSON against the summary"""
    for family, size in (("medium", 1e5), ("lattice", 1e5), ("stones", 1e4)):
        terrain = session.terrain(family, size)
        brief, (full, saved) = session.freespace(terrain), session.saving(terrain)
        session.race(brief, full)
        with saved.open() as file:
            session.check(Summary.read(file.read(4096)) == summary(brief),
                          "the full JSON has the counts and area of the summary", terrain)
        yield slowdown(f"{terrain}, full JSON over summary", full, brief, 2)


def time_per_query(session: Session, terrain: Terrain) -> float:
    """Of the command, on a file of scattered queries, from its phase that locates and writes."""
    side, anywhere = terrain.side(), random.Random(1).uniform
    footholds = terrain.path.read_text().splitlines()[:100]
    places = footholds + [f"{anywhere(0, side):.4f},{anywhere(0, side):.4f}"
                          for _ in range(session.size(1e6))]
    queries = session.scratch / f"{terrain.path.stem}-queries.csv"
    write_whole(queries, places)
    job = session.foothold("locate", terrain, "--points", queries)
    answers = [row["where"] for row in csv.DictReader(job.answer().splitlines())]
    session.check(len(answers) == len(places) and "outside" not in answers[:len(footholds)],
                  "every query is answered, and footholds are not outside", terrain)
    return phase_seconds(job, "write") / len(places)


def locate(session: Session) -> Rows:
    """a query in a large terrain against one in a small terrain"""
    small, large = session.terrain("medium", 1e4), session.terrain("medium", 1e6)
    quick, slow = time_per_query(session, small), time_per_query(session, large)
    yield Row(f"the command, {large} over {small}: time per query", slow / quick, slow, quick,
              at_most=1.5)
    table = session.job("bench/locate", small.size, large.size)
    for where, few, many, ratio in csv.reader(table.answer().splitlines()[1:]):
        yield Row(f"single calls {where}, {large.size:,} over {small.size:,}: time per query",
                  float(ratio), float(many) / 1e9, float(few) / 1e9, at_most=1.5)


GROUPS = [json, locate]
