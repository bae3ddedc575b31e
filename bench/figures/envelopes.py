"""The angles α and β on the circle of one foothold, and their envelopes."""
import cmath
import itertools
import math
from collections.abc import Callable
from functools import partial

from answers import Command, Shapes, expect
from canvas import BLUE, FAINT, FREE, GREEN, GREY, INK, PURPLE, Figure, View, arc

NEIGHBOURS = {"a": 0.85 + 0.8j, "b": 1.6 + 0.1j, "c": 0.9 - 0.75j}
TERRAIN = Shapes(points=[0, *NEIGHBOURS.values()])
AHEAD, BEHIND = 1, -1
COLOURS = {AHEAD: GREEN, BEHIND: PURPLE}
SHOWN = -16  # where U is drawn; all angles here are in degrees
POSITIONS = [(step + 0.5) / 2 for step in range(-200, 200)]
STRETCH = 2.15  # of the plot's horizontal axis


def on_circle(position: float) -> complex:
    return cmath.rect(1, math.radians(position))


def angle(position: float, side: int, *footholds: complex) -> float | None:
    """The least angle at U between s and any of these footholds in reach on that side."""
    u = on_circle(position)
    angles = (side * math.degrees(cmath.phase(-u / (q - u))) for q in footholds if abs(q - u) <= 1)
    return min((value for value in angles if value > 0), default=None)


def envelope(position: float, side: int) -> float | None:
    return angle(position, side, *NEIGHBOURS.values())


def is_boundary(position: float) -> bool:
    alpha, beta = envelope(position, AHEAD), envelope(position, BEHIND)
    return alpha is not None and beta is not None and alpha + beta > 180


def plotted(position: float, side: int, value: float) -> complex:
    """β hangs from the top, so that α + β > π where the two envelopes have crossed."""
    return complex(STRETCH * position, value if side == AHEAD else 180 - value)


def graph(side: int, function: Callable[[float], float | None],
          positions: list[float]) -> list[list[complex]]:
    """The continuous parts of a function of U."""
    runs: list[list[complex]] = []
    for position in positions:
        value = function(position)
        if value is not None:
            point = plotted(position, side, value)
            if not runs or abs(point - runs[-1][-1]) > 5:
                runs.append([])
            runs[-1].append(point)
    return [run[:-1:3] + run[-1:] for run in runs]


def draw_angles(view: View) -> None:
    u = on_circle(SHOWN)
    view.line([u, 0], INK, 1.5)
    for side, name in (AHEAD, "α"), (BEHIND, "β"):
        value = envelope(SHOWN, side)
        assert value is not None
        nearest = next(q for q in NEIGHBOURS.values() if angle(SHOWN, side, q) == value)
        start, sweep = cmath.phase(-u), -side * math.radians(value)
        view.line([u, nearest], COLOURS[side], 2)
        view.line(arc(u, 0.15 + 0.015 * side, start, start + sweep), COLOURS[side], 2)
        view.label(u + cmath.rect(0.28 - 0.02 * side, start + sweep * 0.5), name, COLOURS[side], 16)
    TERRAIN.draw(view)
    view.body(u)
    view.label(u + 0.14 - 0.06j, "U", size=15)
    view.label(-0.13, "s", size=15)
    for name, q in NEIGHBOURS.items():
        view.label(q + 0.14 * q / abs(q), name, size=15)


def draw_plot(view: View, arcs: list[tuple[float, float]]) -> None:
    end = STRETCH * 100
    for inside, group in itertools.groupby(POSITIONS, is_boundary):
        if inside:
            positions = list(group)
            upper, lower = ([point for run in graph(side, partial(envelope, side=side), positions)
                             for point in run] for side in COLOURS)
            view.fill([upper + lower[::-1]], FREE)
    view.line([-end, end, end + 180j, -end + 180j, -end], GREY)
    view.line([STRETCH * SHOWN, STRETCH * SHOWN + 180j], INK, dashed=True)
    view.label(STRETCH * SHOWN + 188j, "U", size=15)
    for position in -90, -45, 0, 45, 90:
        view.line([STRETCH * position, STRETCH * position - 3j], GREY)
        view.label(STRETCH * position - 11j, f"{position}°".replace("-", "−"), GREY, 12)
    for value, name in (0, "0"), (90, "π/2"), (180, "π"):
        view.label(plotted(-102, AHEAD, value), name, GREEN, anchor="end")
        view.label(plotted(102, BEHIND, value), name, PURPLE, anchor="start")
    view.label(plotted(-102, AHEAD, 135), "α ↑", GREEN, 15, "end")
    view.label(plotted(102, BEHIND, 45), "↓ β", PURPLE, 15, "start")
    for side, colour in COLOURS.items():
        for name, q in NEIGHBOURS.items():
            for run in graph(side, lambda position: angle(position, side, q), POSITIONS):
                view.line(run, colour, 0.8)
                pole = run[-1] if side == AHEAD else run[0]
                view.label(complex(pole.real, 90 + 82 * side) + 7 * side, name, colour)
        for run in graph(side, partial(envelope, side=side), POSITIONS):
            view.line(run, colour, 3)
    for first, last in arcs:
        view.line([STRETCH * first - 25j, STRETCH * last - 25j], BLUE, 4)
    view.label(-38j, "the arcs of the boundary: where α + β > π", BLUE)


def draw(command: Command) -> Figure:
    figure = Figure(920, 380, "The two envelopes on the circle of a foothold")
    space = command.freespace(TERRAIN)
    edges = [edge.points for edge in space.edges if edge.saved.get("site") == space.sites.index(0)]
    arcs = [(math.degrees(cmath.phase(edge[0])), math.degrees(cmath.phase(edge[-1])))
            for edge in edges]
    expect(all(is_boundary(position) == any(first < position < last for first, last in arcs)
               for position in POSITIONS), "the circle bounds the free space where α + β > π")

    figure.heading(180, 28, "the circle about s", "α and β: from s to the first foothold\n"
                   "in reach of U, ahead and behind")
    plane = View(figure, 178, 222, 120, 0.37)
    space.draw(plane)
    plane.line(arc(0, 1, 0, math.tau), FAINT, 1.5)
    for edge in edges:
        plane.line(edge, BLUE, 4)
    draw_angles(plane)

    figure.heading(635, 28, "as U goes round it",
                   "thin: the angle of each foothold; thick: the least, which is the envelope")
    draw_plot(View(figure, 635, 310, 1.1), arcs)
    return figure
