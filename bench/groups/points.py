"""The free space of point footholds."""
import filecmp

import reference
import terrains
from groups.rows import AREA_TOLERANCE, Rows, exponent, memory, slowdown, speedup
from report import Row
from session import Session, summary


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


GROUPS = [points, threads, covered, quadratic]
