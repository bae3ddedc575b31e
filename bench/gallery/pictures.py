"""Chooses the question for `foothold explain` whose picture shows what is special in each case."""
import json
import math

from cases import Case
from trial import Foothold

# The vertex nearest to a point, or the first edge within which an assumption fails. A case that is
# not here is about the curves of the ladder, and shows those.
VERTEX_NEAR = {"r-apart": (0.1, 0.1), "2r-apart": (0.25, 0.4), "three-circles": (0, 0),
               "two-circles-segment": (0, 0), "circle-two-segments": (0, 0),
               "h1-bare": (0.86, 0.65), "h2-two-corners": (0.7, 0.9), "h4-midpoint": (0, 0),
               "corner-at-2r": (0, 0.4), "corner-at-r": (0, 0.4), "parallel-2r": (0.2, 0.4),
               "touching": (1.35, 1.45)}
EDGE_THAT_BREAKS = {"h2-four-corners": "H2", "h3-tangent": "H3"}
OTHERS = {"near-miss": "--at 0,0"}


def question(foothold: Foothold, case: Case) -> str:
    terrain = case.terrain()
    space = json.loads(foothold.freespace(terrain, "--format json"))
    if case.name in VERTEX_NEAR:
        distances = [math.dist(VERTEX_NEAR[case.name], (vertex["x"], vertex["y"]))
                     for vertex in space["vertices"]]
        return f"--vertex {distances.index(min(distances))}"
    if case.name in EDGE_THAT_BREAKS:
        edges = (json.loads(foothold.explain(terrain, f"--edge {i} --format json"))
                 for i in range(len(space["edges"])))
        return next(f"--edge {edge['edge']}" for edge in edges
                    if EDGE_THAT_BREAKS[case.name] in edge["failed_assumptions"])
    return OTHERS.get(case.name, "--ladder")


def picture(foothold: Foothold, case: Case) -> str:
    return foothold.explain(case.terrain(), f"{question(foothold, case)} --format svg")
