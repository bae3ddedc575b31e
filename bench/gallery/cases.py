"""The named terrains. Each has its footholds in NAME.wkt, beside this file."""
from dataclasses import dataclass
from pathlib import Path

from terrain import Terrain

FOLDER = Path(__file__).resolve().parents[2] / "doc" / "gallery"


@dataclass(frozen=True)
class Case:
    name: str
    reach: str
    tie: str
    about: str

    def terrain(self) -> Terrain:
        return Terrain((FOLDER / f"{self.name}.wkt").read_text(encoding="utf-8"), self.reach)


@dataclass(frozen=True)
class Group:
    title: str
    about: str
    cases: tuple[Case, ...]


POINTS = Group(
    "Point footholds",
    "The paper assumes that no two footholds are R or 2R apart. Of the circles of radius R about "
    "the footholds and the segments between footholds, it assumes that no point lies on three "
    "circles, on two circles and a segment, or on a circle and two segments.",
    (Case("r-apart", "0.3", "footholds R apart",
          "The square's side is R, so each foothold lies on its neighbours' circles. The sides are "
          "antennas, and close off four holes."),
     Case("2r-apart", "0.25", "footholds 2R apart",
          "The middle foothold is 0.5 = 2R from each of the others. Their circles touch, and each "
          "of the two midpoints is an isolated point."),
     Case("three-circles", "0.5", "three circles through a point",
          "All three footholds are R from the origin and surround it, so the origin is an isolated "
          "point. No two of them are R or 2R apart."),
     Case("near-miss", "0.49999999999999999999", "three circles that just miss",
          "Three footholds surround the origin, 1e-20 beyond reach. This terrain is in general "
          "position and the origin is unstable, but a double cannot tell that they are beyond."),
     Case("two-circles-segment", "0.5", "two circles and a segment",
          "The circles about the last two footholds cross at the origin, on the segment between "
          "the first two."),
     Case("circle-two-segments", "0.5", "a circle and two segments",
          "The segment between the first two footholds crosses that between the last two at the "
          "origin, on the circle about the first."),
     Case("collinear", "0.25", "collinear footholds",
          "Four footholds on a line have no Delaunay triangle, and their segments overlap, so a "
          "circle cuts several at once. The free space has no area.")))

POLYGONS = Group(
    "Polygons",
    "The paper takes the polygons to be pairwise disjoint, and adds four hypotheses on the "
    "*ladder*: a segment of length 2R, centred on the body, that may touch the polygons but not "
    "enter them. A corner against its side or a wall at its end is one contact, and a corner at "
    "its end is two.\n\n"
    "| hypothesis | what it rules out |\n"
    "| --- | --- |\n"
    "| H1 | a polygon that is only a segment or a point |\n"
    "| H2 | a ladder with four contacts |\n"
    "| H3 | a ladder that slides with one end on a wall and its side against a corner, while its "
    "other end draws a curve tangent to another wall |\n"
    "| H4 | a ladder with three contacts and its midpoint at a corner |",
    (Case("touching", "1", "polygons that touch",
          "The corner (1, 0.3) of one triangle lies on the sloping wall of the other, so they are "
          "not disjoint."),
     Case("overlapping", "1", "polygons that overlap",
          "The triangle overlaps the rectangle, and they share the wall from (1.2, 0) to (2, 0)."),
     Case("h1-bare", "1", "H1: a segment and a point",
          "One polygon is reduced to a segment and the other to a point. Each is a component "
          "without area, and a conchoid bounds the component between them."),
     Case("h2-two-corners", "1", "H2: a corner at each end",
          "The corners (0.1, 0.1) and (1.3, 1.7) are 2R apart, so the ladder between them has two "
          "contacts at each end. Its midpoint is an isolated point."),
     Case("h2-four-corners", "1", "H2: four corners in a row",
          "The four tips lie on y = 0 within 1.8 of each other, so a ladder rests on all of them. "
          "Their six segments merge into one edge."),
     Case("h3-tangent", "1", "H3: a conchoid tangent to a wall",
          "A ladder slides with one end on y = -1.2 and its side against the corner (0, 0). Its "
          "other end passes (0.3, 0.4) in the direction (11, 48), and so grazes the wall from "
          "(0.245, 0.16) to (0.41, 0.88). The body is then on the boundary, at (-0.3, -0.4)."),
     Case("h4-midpoint", "1", "H4: three contacts about a corner",
          "The ladder from (-1, 0) to (1, 0) has each end on a wall, and its midpoint on the "
          "corner (0, 0).")))

CARRIERS = Group(
    "Degenerate curves",
    "The midpoint of a ladder draws an ellipse when both ends slide on walls, and a conchoid when "
    "one end does and the side rests on a corner. In what people build, these curves are mostly "
    "special ones.",
    (Case("parallel", "1", "parallel walls",
          "Between parallel walls 1.3 apart, the ellipse flattens into their midline, which lies "
          "inside the band that their offsets bound."),
     Case("parallel-2r", "0.3", "parallel walls 2R apart",
          "The midline is also the offset of both walls. It is an antenna, and a component of its "
          "own."),
     Case("perpendicular", "1", "perpendicular walls",
          "The ellipse is the circle of radius R about the origin, where there is no foothold."),
     Case("shared-corner", "1", "a right-angled corner",
          "The ellipse of the two inner walls is the very circle about the corner they share."),
     Case("corner-in-line", "1", "a corner on a wall's line",
          "The point lies on the line of the wall, so its conchoid is part of that line: here an "
          "antenna."),
     Case("corner-at-r", "0.3", "a corner R from a wall",
          "The conchoid has a cusp at the point, and the circle about the point is tangent to the "
          "wall."),
     Case("corner-at-2r", "0.3", "a corner 2R from a wall",
          "The conchoid shrinks to the isolated point (0, 0.4)."),
     Case("collinear-walls", "1", "collinear walls",
          "Both walls lie on one line, so they share an offset, and give the same conchoid with "
          "the point."),
     Case("crossing", "1", "walls that cross",
          "The walls cross at a corner that is not in the input, and whose coordinates have no "
          "finite decimal form.")))

GROUPS = (POINTS, POLYGONS, CARRIERS)
CASES = {case.name: case for group in GROUPS for case in group.cases}
