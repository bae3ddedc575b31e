"""The free space of point footholds."""
import filecmp
import math

import reference
import terrains
from groups.rows import AREA_TOLERANCE, Rows, exponent, memory, slowdown, speedup
from report import Row
from session import Session, Terrain, summary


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


def faster_points(session: Session) -> Rows:
    """point footholds against the first release"""
    for family, size, reach, target in (("sparse", 1e5, 1, 1.7), ("medium", 1e6, 1, 1.7),
                                        ("survey", 1e5, 1, 1.7), ("lattice", 1e5, 1, 1.5),
                                        ("dense", 1e6, 1, 3), ("medium", 1e5, 1000, 20)):
        terrain = session.terrain(family, size)
        ours = session.freespace(terrain, reach=reach)
        first = session.released(ours)
        session.race(ours, first)
        session.check(summary(ours) == summary(first), "the summary is that of the first release",
                      terrain)
        yield speedup(f"{terrain}{', all in reach' if reach > 1 else ''}", ours, first, target)


def huge(session: Session) -> Rows:
    """ten million footholds"""
    small, large = session.terrain("medium", 1e6), session.terrain("medium", 1e7)
    few, many = session.freespace(small), session.freespace(large)
    session.race(few, many)
    yield Row(f"{large} over {small}: time per foothold",
              many.seconds / large.size / (few.seconds / small.size), many, few, at_most=1.3)
    yield memory(large, many, 5)


def computed_points(session: Session) -> Rows:
    """points that were computed in doubles"""
    for name in ("points180.wkt", "clusters.wkt"):
        path = session.public_file(f"faults/slow/{name}")
        if path:
            job = session.freespace(Terrain(name, 0, path))
            session.race(job)
            yield Row(f"{name}: seconds", job.seconds, job, at_most=0.2)
    sizes = (20, 60) if session.quick else (100, 600)
    for family in ("on-line", "on-circle"):
        few, many = (session.freespace(session.terrain_of_size(family, n)) for n in sizes)
        session.race(few, many)
        work = [n + summary(job).counts["edges"] for n, job in zip(sizes, (few, many))]
        yield Row(f"{family} {sizes[0]} to {sizes[1]}: exponent of time in footholds plus edges",
                  math.log(many.seconds / few.seconds, work[1] / work[0]), many, few, at_most=1.3)


def threads(session: Session) -> Rows:
    """two threads against one"""
    for family, size, target in (("medium", 1e6, 1.8), ("stones", 1e5, 1.7)):
        terrain, tenth = session.terrain(family, size), session.terrain(family, size / 10)
        one, two = session.freespace(terrain), session.freespace(terrain, threads=2)
        session.race(one, two)
        session.check(one.output == two.output, "two threads write the summary of one", terrain)
        (first, by_one), (second, by_two) = session.saving(tenth), session.saving(tenth, threads=2)
        first.answer()
        second.answer()
        session.check(filecmp.cmp(by_one, by_two, shallow=False),
                      "two threads write the full JSON of one, byte for byte", tenth)
        yield speedup(f"{terrain}, two threads", two, one, target)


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
        edges = summary(session.freespace(terrain)).counts["edges"]
        session.check(edges == terrains.quadratic_edges(terrain.size),
                      "there are n²/2 + n + 1 edges", terrain)
    small, large = ladder[-2:]
    yield exponent(f"{small} to {large}", session.freespace(large), session.freespace(small),
                   large.size / small.size, "paper: 2, and log n")


GROUPS = [points, faster_points, huge, computed_points, threads, covered, quadratic]
