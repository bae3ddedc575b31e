"""What is measured. Each group times its jobs, checks their answers, and yields rows."""
import csv
import filecmp
import math
import random
from collections import Counter
from collections.abc import Callable, Iterator

import reference
import terrains
from report import Row
from session import Session, Summary, Terrain, phase_seconds, summary, write_whole
from timing import Job, require

Rows = Iterator[Row]

# GEOS's disks are inscribed polygons of 4 * QUADRANT_SIDES sides.
QUADRANT_SIDES = 16
# Far above what doubles lose in summing an area, and far below one wrong piece of a small terrain.
AREA_TOLERANCE = 1e-7


def speedup(work: str, ours: Job, other: Job, at_least: float | None = None) -> Row:
    return Row(f"{work}: times faster", other.seconds / ours.seconds, ours, other, at_least)


def slowdown(work: str, ours: Job, other: Job, at_most: float | None = None) -> Row:
    return Row(f"{work}: time", ours.seconds / other.seconds, ours, other, at_most=at_most)


def per_edge(work: str, ours: Job, other: Job, at_most: float | None = None) -> Row:
    cost, other_cost = (job.seconds / summary(job).counts["edges"] for job in (ours, other))
    return Row(f"{work}: time per edge", cost / other_cost, ours, other, at_most=at_most)


def memory(terrain: Terrain, job: Job, at_most: float) -> Row:
    return Row(f"{terrain}: GB", job.peak_bytes / 1e9, job, at_most=at_most)


def exponent(work: str, large: Job, small: Job, factor: float, beside: str) -> Row:
    power = math.log(large.seconds / small.seconds, factor)
    return Row(f"{work}: exponent of time", power, large, small, beside=beside)


def arrangement(session: Session) -> Rows:
    """against CGAL's arrangement of the reach circles"""
    targets = {"sparse": 50, "medium": 50, "survey": 50, "lattice": 20, "stones": 3, "tiles": 3}
    for family, target in targets.items():
        terrain = session.terrain(family, 1e4)
        centres, listed = terrain.corners(), session.scratch / f"{family}-centres.csv"
        write_whole(listed, (f"{x!r},{y!r}" for x, y in centres))
        ours, cgal = session.freespace(terrain), session.job("bench/arrangement", listed)
        session.race(ours, cgal)
        session.check(int(cgal.output) == reference.arrangement_vertices(centres),
                      "CGAL's vertices are as many as an exact count in integers", terrain)
        yield speedup(str(terrain), ours, cgal, target)


def geos(session: Session) -> Rows:
    """against GEOS's union of triangles cut by disks"""
    inradius = math.cos(math.pi / 4 / QUADRANT_SIDES)
    for terrain in (session.terrain("sparse", 2e3), session.terrain("medium", 300)):
        ours = session.freespace(terrain)
        peer = session.job("bench/triangles", terrain.path, QUADRANT_SIDES)
        session.race(ours, peer)
        least = summary(session.freespace(terrain, reach=inradius)).area[0]
        session.check(least <= float(peer.output) <= summary(ours).area[1] * (1 + AREA_TOLERANCE),
                      "GEOS's area lies between the exact ones for the two radii of its polygons",
                      terrain)
        yield speedup(str(terrain), ours, peer)


def twin(session: Session) -> Rows:
    """exact over the float build"""
    for family, size, target in (("sparse", 1e5, 1.5), ("medium", 1e5, 1.5), ("lattice", 1e5, 3),
                                 ("stones", 1e4, 3)):
        terrain = session.terrain(family, size)
        exact = session.freespace(terrain)
        floats = session.freespace(terrain, "--arithmetic", "float")
        floats.may_say_no = True
        session.race(exact, floats)
        area = summary(floats).area[0] if floats.status == 0 else math.nan
        agrees = summary(exact).has_area(area, AREA_TOLERANCE)
        # The float build is entitled to fail on ties and on walls, but not on generic points.
        if agrees or family in ("sparse", "medium"):
            session.check(agrees, "the float build's area agrees with the exact one", terrain)
        fault = "" if agrees else " (which stops early)" if floats.status else " (which is wrong)"
        yield slowdown(f"{terrain}, exact over float{fault}", exact, floats, target)


def points(session: Session) -> Rows:
    """a million footholds"""
    small, large = session.terrain("medium", 1e5), session.terrain("medium", 1e6)
    dense = session.terrain("dense", 1e6)
    few, many, crowded = (session.freespace(terrain) for terrain in (small, large, dense))
    session.race(few, many, crowded)
    yield slowdown(f"{dense} over {large}", crowded, many, 1)
    yield Row(f"{large} over {small}: time per foothold",
              many.seconds / large.size / (few.seconds / small.size), many, few, at_most=1.3)
    yield memory(large, many, 1.5)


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


def threads(session: Session) -> Rows:
    """two threads against one"""
    for family, size in (("medium", 1e6), ("stones", 1e5)):
        terrain, tenth = session.terrain(family, size), session.terrain(family, size / 10)
        one, two = session.freespace(terrain), session.freespace(terrain, threads=2)
        session.race(one, two)
        session.check(one.output == two.output, "two threads write the summary of one", terrain)
        (first, by_one), (second, by_two) = session.saving(tenth), session.saving(tenth, threads=2)
        first.answer()
        second.answer()
        session.check(filecmp.cmp(by_one, by_two, shallow=False),
                      "two threads write the full JSON of one, byte for byte", tenth)
        yield speedup(f"{terrain}, two threads", two, one, 1.7)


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


def parts(session: Session) -> Rows:
    """the predicates and the triangulation alone, against CGAL's"""
    inputs = (session.terrain(family, 1e6) for family in ("medium", "lattice"))
    table = session.job("bench/parts", *(f"{terrain}={terrain.path}" for terrain in inputs))
    rows = list(csv.DictReader(table.answer().splitlines()))
    session.check(all(row["agree"] == "yes" for row in rows),
                  "signs equal CGAL's, and triangulations pass its predicates", "every row")
    for row in rows:
        ours, cgal = float(row["foothold_seconds"]), float(row["cgal_seconds"])
        yield Row(f"{row['part']}, {row['input']}: times faster", cgal / ours, ours, cgal, 1)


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


def far_ends(session: Session, terrain: Terrain) -> tuple[str, str]:
    """The two ends of the terrain's diagonal, or as near to them as the main component comes."""
    side = terrain.side()
    diagonal = session.scratch / "diagonal.csv"
    write_whole(diagonal, (f"{side * i / 1000:.2f},{side * i / 1000:.2f}" for i in range(1000)))
    located = session.foothold("locate", terrain, "--points", diagonal).answer()
    inside = [row for row in csv.DictReader(located.splitlines()) if row["where"] == "inside"]
    require(bool(inside), f"{terrain}: nothing on the diagonal is stable")
    main = Counter(row["component"] for row in inside).most_common(1)[0][0]
    ends = [f"{row['x']},{row['y']}" for row in inside if row["component"] == main]
    return ends[0], ends[-1]


def plan(session: Session) -> Rows:
    """crossing a terrain against computing its free space"""
    terrain, saved = session.terrain("medium", 1e5), session.scratch / "plan.json"
    start, goal = far_ends(session, terrain)
    walk = session.foothold("plan", terrain, "--from", start, "--to", goal, "-o", saved)
    space = session.freespace(terrain)
    session.race(walk, space)
    session.verification(walk, saved, f"the plan from ({start}) to ({goal}) on {terrain}")
    yield slowdown(f"{terrain}, plan over free space", walk, space, 2)


def verify(session: Session) -> Rows:
    """verifying a free space against computing it, and a sample of every family"""
    for terrain in (session.terrain("sparse", 1e4), session.terrain("stones", 1e3)):
        verifier = session.verification(*session.saving(terrain), str(terrain))
        space = session.freespace(terrain)
        session.race(verifier, space)
        yield slowdown(f"{terrain}, verify over free space", verifier, space)
    samples = {"medium": 200, "survey": 200, "lattice": 400, "dense": 40, "tiles": 200,
               "fenced": 100, "quadratic": 20}
    for family, size in samples.items():
        terrain = session.terrain(family, size)
        session.verification(*session.saving(terrain), str(terrain))


def covered(session: Session) -> Rows:
    """a reach that covers the whole terrain"""
    sizes = {"medium": (session.size(1e4), session.size(1e5)),
             "stones": (24, 48) if session.quick else (60, 180)}
    for family, pair in sizes.items():
        small, large = (session.terrain_of_size(family, size) for size in pair)
        few, many = (session.freespace(terrain, reach=1000) for terrain in (small, large))
        usual = session.freespace(large)
        session.race(few, many, usual)
        for terrain, job in ((small, few), (large, many)):
            area = reference.hull_area(terrain.corners())
            session.check(summary(job).has_area(area, AREA_TOLERANCE),
                          "a reach that covers the terrain gives its hull's area", terrain)
        yield slowdown(f"{large}, all in reach over reach 1", many, usual)
        yield exponent(f"{small} to {large}, all in reach", many, few, large.size / small.size,
                       "paper: 2, and log n")


def quadratic(session: Session) -> Rows:
    """a free space of quadratic size"""
    sizes = (10, 20, 40) if session.quick else (100, 200, 400)
    ladder = [session.terrain_of_size("quadratic", size) for size in sizes]
    session.race(*map(session.freespace, ladder))
    for terrain in ladder:
        job = session.freespace(terrain)
        edges = summary(job).counts["edges"]
        session.check(edges == terrains.quadratic_edges(terrain.size),
                      "there are n²/2 + n + 1 edges", terrain)
        yield Row(f"{terrain}, {edges:,} edges: edges over n²", edges / terrain.size**2, job)
    small, large = ladder[-2:]
    yield exponent(f"{small} to {large}", session.freespace(large), session.freespace(small),
                   large.size / small.size, "paper: 2, and log n")


GROUPS: dict[str, Callable[[Session], Rows]] = {
    group.__name__: group
    for group in (arrangement, geos, twin, points, walls, threads, json, parts, locate, plan,
                  verify, growth, covered, quadratic)
}
