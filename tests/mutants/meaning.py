"""Whether two saved free spaces contradict each other, judged without `verify`.

Right results may differ in order, in the sites that name things, in the vertex of a closed edge
and in the width of their bounds. None of that counts here.
"""
import collections
from fractions import Fraction as Fr


def components(space):
    """Each as the multiset of its vertices, its edges and its counts."""
    vertices = space["vertices"]
    closed = {edge["from"] for edge in space["edges"] if edge["from"] == edge["to"]}
    places = [None if i in closed else (v["x"], v["y"]) for i, v in enumerate(vertices)]
    parts = collections.defaultdict(collections.Counter)
    for vertex, place in zip(vertices, places):
        parts[vertex["component"]]["vertex", place] += 1
    for edge in space["edges"]:
        ends = places[edge["from"]], places[edge["to"]]
        part = parts[vertices[edge["from"]]["component"]]
        part[edge["kind"], frozenset(ends) if edge["antenna"] else ends] += 1
    for number, counts in enumerate(space["components"]):
        parts[number].update(counts.items())
    return collections.Counter(frozenset(part.items()) for part in parts.values())


def contradiction(right, other):
    """The first thing that `other` has wrong, or None. `right` should have the tighter bounds."""
    for name, value in right["summary"].items():
        claim = other["summary"][name]
        if isinstance(value, list):
            if Fr(claim[1]) < Fr(value[0]) or Fr(value[1]) < Fr(claim[0]):
                return name
        elif claim != value:
            return name
    return "boundary" if components(right) != components(other) else None
