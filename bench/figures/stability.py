"""A stable body on its stance, and an unstable one with its empty half-disk."""
from answers import Command, Shapes, exact_point, expect
from canvas import BLUE, GREEN, GREY, ORANGE, Figure, View

TERRAIN = Shapes(points=[-1.35 + 0.1j, -1.1 + 0.7j, -1.1 - 0.55j, -0.5 + 0.95j, -0.5 - 0.9j,
                         -0.3 + 0.35j, -0.3 - 0.3j, 0.2 + 1.1j, 0.25 + 0.65j, 0.25 - 0.65j,
                         0.15 - 1.05j])
STABLE = ("-0.8", "0.05")
UNSTABLE = ("0.55", "0")


def draw(command: Command) -> Figure:
    figure = Figure(760, 320, "A stable body, and an unstable one with its empty half-disk")
    space = command.freespace(TERRAIN)
    left, right = (View(figure, x, 180, 104, 0.05j) for x in (235, 520))

    figure.heading(175, 28, "stable", "three footholds in reach surround the body")
    plan = command.plan(TERRAIN, STABLE, STABLE)
    expect(plan["status"] == "found", "the first body is stable")
    body = exact_point(STABLE)
    feet = [exact_point(foot) for foot in plan["steps"][0]["feet"] if foot]
    space.draw(left)
    left.reach(body)
    left.line([*feet, feet[0]], GREEN, dashed=True)
    for foot in feet:
        left.line([body, foot], GREEN, 2.5)
    TERRAIN.draw(left)
    left.body(body)
    left.label(body - 0.75 - 0.9j, "reach R", GREY, anchor="end")
    left.label(-0.55 - 0.55j, "free space", BLUE)
    left.label(0.27 - 1.05j, "foothold", anchor="start")

    figure.heading(545, 28, "unstable", "a closed half-disk about the body holds no foothold")
    plan = command.plan(TERRAIN, UNSTABLE, UNSTABLE)
    expect(plan["status"] == "unstable_start", "the second body is unstable")
    body, bulge = exact_point(UNSTABLE), exact_point(plan["empty_half_disk"])
    right.half_disk(body, bulge)
    space.draw(right)
    right.reach(body)
    for foot in TERRAIN.points:
        if abs(foot - body) <= 1:
            right.line([body, foot], GREY, 1.5)
    TERRAIN.draw(right)
    right.body(body)
    right.label(body + 0.5 * bulge / abs(bulge), "empty\nhalf-disk", ORANGE)
    return figure
