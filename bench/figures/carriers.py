"""The six carriers among walls, each with an edge that the command finds on it."""
import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from answers import Command, FreeSpace, Shapes, expect
from canvas import BLUE, GREY, ORANGE, Figure, View, arc

SLACK = 1e-9  # tells full reach from less, in a drawing


@dataclass(frozen=True)
class Carrier:
    name: str
    explanation: str
    terrain: Shapes
    curve: Sequence[complex]
    kind: str  # of its edges in the JSON
    near: complex  # the edge to show is the one of that kind nearest to this
    centre: complex  # of the panel


def conchoid(corner: complex, end: complex) -> complex:
    return end + (corner - end) / abs(corner - end)


def ellipse(half_angle: float, t: float) -> complex:
    """For walls that leave the origin upwards, at that angle on either side."""
    return complex(math.tan(half_angle) * math.cos(t), math.sin(t) / math.tan(half_angle))


CARRIERS = [
    Carrier("circle", "R from a corner",
            Shapes(lines=[[-0.9, 0.9]], regions=[[1.3j, 0.15 + 1.55j, -0.15 + 1.55j]]),
            arc(1.3j, 1, -math.pi, 0), "circle", 0.3j, 0.7j),
    Carrier("offset", "R in front of a wall",
            Shapes(lines=[[-0.5, 0.5], [-1.2 + 1.3j, 1.2 + 1.3j]]),
            [-1.5 + 0.3j, 1.5 + 0.3j], "segment", 0.3j, 0.7j),
    Carrier("wall", "along a wall", Shapes(regions=[[-0.6, -0.4 - 0.55j, 0.5 - 0.45j, 0.7]]),
            [-1.5, 1.5], "segment", 0, 0.2j),
    Carrier("gap", "between two corners",
            Shapes(regions=[[-0.55, -1.2 - 0.55j, -0.35 - 0.6j], [0.55, 0.4 - 0.6j, 1.2 - 0.5j]]),
            [-1.5, 1.5], "segment", 0, 0.2j),
    Carrier("conchoid", "the ladder on a corner, its end on a wall",
            Shapes(lines=[[-0.7, 2.1]], regions=[[0.85j, -0.6 + 1.05j, -0.55 + 0.6j]]),
            [conchoid(0.85j, step / 20) for step in range(10, 62)], "conchoid", 0.4 + 0.6j,
            0.7 + 0.7j),
    Carrier("ellipse", "the ladder’s ends on two walls",
            Shapes(lines=[[-1.5 + 1.2j, 0, 1.5 + 1.2j]]),
            [ellipse(math.atan2(1.5, 1.2), step * math.pi / 40) for step in range(41)],
            "ellipse", 0.8j, 0.85j),
]


def distance(point: complex, polyline: Sequence[complex]) -> float:
    def to_segment(start: complex, end: complex) -> float:
        along = min(1, max(0, ((point - start) / (end - start)).real))
        return abs(start + along * (end - start) - point)
    return min(map(to_segment, polyline, polyline[1:]))


def extreme_points(space: FreeSpace, body: complex, reach: float) -> list[complex]:
    """The sites within that reach of the body, and the ends of the chords that walls cut."""
    found = [site for site in space.sites if abs(site - body) <= reach]
    for wall in space.saved["terrain"]["walls"]:
        start, end = space.sites[wall["from"]], space.sites[wall["to"]]
        local = (body - start) / (end - start)
        squared = (reach / abs(end - start)) ** 2 - local.imag ** 2
        if squared >= 0:
            ends = (local.real + side * math.sqrt(squared) for side in (-1, 1))
            found += [start + t * (end - start) for t in ends if 0 <= t <= 1]
    return found


def empty_half_disk(space: FreeSpace, body: complex, at_full_reach: bool) -> complex:
    """Its direction: the middle of the widest angle without footholds."""
    points = extreme_points(space, body, 1 - SLACK if at_full_reach else 1)
    angles = sorted(cmath.phase(point - body) for point in points)
    gaps = [(b - a, cmath.rect(1, (a + b) / 2))
            for a, b in zip(angles, [*angles[1:], angles[0] + math.tau])]
    wide = [bulge for width, bulge in gaps if width > math.pi - SLACK]
    expect(bool(wide), "a point of an edge has an empty open half-disk")
    return max(wide, key=lambda bulge: bulge.imag)  # Along a wall, the side above is the open one.


def draw_carrier(command: Command, view: View, carrier: Carrier) -> None:
    space = command.freespace(carrier.terrain)
    edge = min((edge.points for edge in space.edges if edge.saved["kind"] == carrier.kind),
               key=lambda points: abs(sum(points) / len(points) - carrier.near))
    expect(all(distance(point, carrier.curve) < 0.01 for point in edge),
           f"an edge lies on the {carrier.name}")
    body = sum(edge) / 2 if len(edge) == 2 else edge[len(edge) * 2 // 5]
    at_full_reach = carrier.name in ("circle", "offset")
    bulge = empty_half_disk(space, body, at_full_reach)
    view.half_disk(body, bulge)
    space.draw(view)
    carrier.terrain.draw(view)
    view.line(carrier.curve, GREY, dashed=True)
    view.line(edge, BLUE, 6)
    view.line([body - 1j * bulge, body + 1j * bulge], ORANGE, 2)
    for point in extreme_points(space, body, 1 + SLACK):
        if at_full_reach and ((point - body) / bulge).real > 0:
            view.line([body, point], GREY, 1.5)
            view.dot(point, ORANGE, 4.5)
        elif abs(((point - body) / bulge).real) < 1e-6 and carrier.name != "wall":
            view.dot(point, ORANGE, 4.5)
    view.body(body)


def draw_key(figure: Figure, y: float) -> None:
    key = View(figure, 0, y, 1)
    key.line([50, 80], GREY, dashed=True)
    key.line([170, 200], BLUE, 6)
    key.body(335)
    key.line([440, 470], ORANGE, 2)
    key.dot(565, ORANGE, 4.5)
    View(figure, 680, y + 7, 15).half_disk(0, 1j)
    for x, words in ((88, "carrier"), (210, "an edge on it"), (347, "body P"), (478, "ladder"),
                     (577, "contact"), (703, "no foothold inside")):
        key.label(x, words, anchor="start")


def draw(command: Command) -> Figure:
    figure = Figure(870, 535, "The six carriers, with their ladders")
    for index, carrier in enumerate(CARRIERS):
        x, y = 150 + 285 * (index % 3), 28 + 240 * (index // 3)
        figure.heading(x, y, carrier.name, carrier.explanation)
        draw_carrier(command, View(figure, x, y + 125, 84, carrier.centre), carrier)
    draw_key(figure, 507)
    return figure
