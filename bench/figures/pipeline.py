"""One terrain on its way through the pipeline."""
from answers import Command, Shapes
from canvas import BLUE, FAINT, GREEN, GREY, INK, ORANGE, PURPLE, REGION, Figure, View

TERRAIN = Shapes(points=[2.6 + 2.6j, 0.4 + 0.4j, 0.1 + 3.2j],
                 lines=[[0.7 + 0.7j, 0.2 + 2.1j, 1.6 + 2.9j]],
                 regions=[[0, 1.3, 1.3 + 0.9j, 0.9j], [0.9 + 0.45j, 2.2 - 0.2j, 2.7 + 1j]])
KINDS = {"segment": BLUE, "circle": ORANGE, "ellipse": GREEN, "conchoid": PURPLE}


def draw(command: Command) -> Figure:
    figure = Figure(920, 350, "From a terrain to its free space")
    space = command.freespace(TERRAIN)
    summary, walls = space.saved["summary"], space.saved["terrain"]["walls"]
    area = float(summary["area"][0])
    panels = [("terrain", "read", "any points, lines\nand polygons"),
              ("canonical terrain", "ground, index",
               f"{len(space.sites)} sites, and {len(walls)} walls\nthat meet only at sites"),
              ("boundary", "carriers, vertices, edges",
               f"{summary['vertices']} vertices, {summary['edges']} edges"),
              ("free space", "components, measures",
               f"components: {summary['components']}, holes: {summary['holes']}\n"
               f"area {area:.4f} R²")]
    views = []
    for index, (name, phases, result) in enumerate(panels):
        x = 115 + 230 * index
        figure.text(x, 28, name, size=15, bold=True)
        figure.text(x, 47, phases, GREY)
        figure.text(x, 298, result)
        views.append(View(figure, x, 168, 60, 1.35 + 1.5j))
        if index:
            View(figure, x - 115, 168, 1).arrow(-14, 14, GREY)
    given, canonical, boundary, free = views

    TERRAIN.draw(given)
    for ring in TERRAIN.regions:
        canonical.fill([ring], REGION)
    space.draw(free)
    for ring in TERRAIN.regions:
        free.fill([ring], REGION)
    for wall in walls:
        ends = [space.sites[wall["from"]], space.sites[wall["to"]]]
        canonical.line(ends, INK, 2)
        boundary.line(ends, FAINT, 1.5)
        free.line(ends, INK, 1.5)
    for site in space.sites:
        canonical.dot(site)
    for edge in space.edges:
        boundary.line(edge.points, KINDS[edge.saved["kind"]], 2.5)
    for vertex in space.vertices:
        boundary.dot(vertex, INK, 1.8)
    for point in TERRAIN.points:
        if point in space.sites:
            free.dot(point, INK, 2.5)
    for index, (kind, colour) in enumerate(KINDS.items()):
        figure.text(542 + 66 * (index % 2), 315 + 17 * (index // 2), kind, colour)
    return figure
