"""Two kinds of stable place that limit a walk."""
from answers import Command, Shapes, exact_point, expect
from canvas import GREEN, GREY, ORANGE, RED, Figure, View

WEDGE = Shapes(lines=[[-1.6 + 1.44j, 0, 1.6 + 1.44j]])
ROOF = Shapes(points=[2], lines=[[0, 2 + 2j, 4]])


def draw_stuck(command: Command, view: View) -> None:
    place = ("0", "0.9")
    plan = command.plan(WEDGE, place, ("0", "0.5"))
    expect(plan["status"] == "no_finite_gait" and "stuck" in plan, "the body is stuck")
    body = exact_point(place)
    command.freespace(WEDGE).draw(view)
    view.reach(body)
    WEDGE.draw(view)
    view.line([body - 1, body + 1], ORANGE, 2.5)
    view.dot(body - 1, ORANGE, 4.5)
    view.dot(body + 1, ORANGE, 4.5)
    view.arrow(body, body - 0.4j, RED)
    view.body(body)
    view.label(body + 0.42j, "both legs\nat full reach", ORANGE)
    view.label(-0.32j, "Every stance needs these two feet,\n"
               "and any move overstretches a leg.")


def draw_gate(command: Command, view: View) -> None:
    place = ("2", "1")
    down, up = (command.plan(ROOF, place, ("2", y)) for y in ("0.7", "1.3"))
    expect(down["status"] == "found" and up["status"] == "no_finite_gait",
           "the gate is open below and closed above")
    body = exact_point(place)
    command.freespace(ROOF).draw(view)
    view.reach(body)
    ROOF.draw(view)
    view.line([body - 1, body + 1], GREY, 1.5)
    view.line([body, 2], ORANGE, 1.5)
    view.dot(2, ORANGE, 4.5)
    view.arrow(body, body - 0.3j, GREEN, 3)
    view.arrow(body, body + 0.4j, RED)
    view.body(body)
    view.label(body + 0.52j, "closed", RED)
    view.label(body + 0.22 - 0.25j, "open", GREEN, anchor="start")
    view.label(2 - 0.22j, "A step down shortens the leg at full reach.\n"
               "A step up loses its foothold, and leaves a ladder.")


def draw(command: Command) -> Figure:
    figure = Figure(880, 345, "A stuck point and a gate")
    figure.heading(200, 28, "stuck", "its stances support nothing else")
    draw_stuck(command, View(figure, 200, 265, 104))
    figure.heading(635, 28, "gate", "every stance has a leg at full reach")
    draw_gate(command, View(figure, 635, 275, 104, 2))
    return figure
