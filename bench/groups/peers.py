"""Against CGAL, GEOS and our own float build."""
import csv
import math

import reference
from groups.rows import AREA_TOLERANCE, Rows, slowdown, speedup
from report import Row
from session import Session, summary, write_whole

# GEOS's disks are inscribed polygons of 4 * QUADRANT_SIDES sides.
QUADRANT_SIDES = 16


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


def float_build(session: Session) -> Rows:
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


GROUPS = [arrangement, geos, float_build, parts]
