"""Points at which a wrong tie would show: between footholds, a reach away, and on the boundary."""
from fractions import Fraction as Fr

from stress.terrain import TRIPLES


def middle(points):
    return tuple(sum(axis) / len(points) for axis in zip(*points))


def among_footholds(rng, corners, integers, unit):
    """`integers` holds the corners in some common unit."""
    for _ in range(14):
        x, y = rng.choice(integers)
        nearest = sorted(range(len(corners)),
                         key=lambda i: abs(integers[i][0] - x) + abs(integers[i][1] - y))[:8]
        yield middle([corners[i] for i in rng.choices(nearest, k=rng.randint(1, 4))])
    for _ in range(6):
        x, y = rng.choice(corners)
        a, b, c = rng.choice(TRIPLES + ((0, 1, 1), (1, 0, 1)) * 3)
        yield x + rng.choice([a, -a]) * unit / c, y + rng.choice([b, -b]) * unit / c


def beside_boundary(rng, space, unit):
    def place(vertex):
        return Fr(vertex["x"]), Fr(vertex["y"])

    vertices, edges = space["vertices"], space["edges"]
    for x, y in map(place, rng.sample(vertices, min(len(vertices), 8))):
        step = unit / 10**rng.choice([3, 8, 15, 16, 17, 30])
        yield x, y
        yield x + rng.randint(-3, 3) * step, y + rng.randint(-3, 3) * step
    for edge in rng.sample(edges, min(len(edges), 6)):
        yield middle([place(vertices[edge[end]]) for end in ("from", "to")])
