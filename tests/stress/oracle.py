"""Stability straight from the definition, in exact integers, sharing nothing with the product."""
import math
from fractions import Fraction as Fr


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


def dot(a, b):
    return a[0] * b[0] + a[1] * b[1]


def minus(a, b):
    return a[0] - b[0], a[1] - b[1]


def sign(value):
    return (value > 0) - (value < 0)


def sign_with_root(a, b, m):
    """Of a + b sqrt(m)."""
    first, second = sign(a), sign(b) * sign(m)
    return first or second if first * second >= 0 else first * sign(a * a - b * b * m)


def product_sign(product, first, second):
    """Of the cross or dot product of two directions. (u, v, m) stands for u + v sqrt(m)."""
    (u, v, m), (w, z, n) = first, second
    if not m and not n:
        return sign(product(u, w))
    # The product is (a + b sqrt(m)) + (c + d sqrt(m)) sqrt(n).
    a, b, c, d = product(u, w), product(v, w), product(u, z), product(v, z)
    left, right = sign_with_root(a, b, m), sign_with_root(c, d, m) * sign(n)
    if left * right >= 0:
        return left or right
    return left * sign_with_root(a * a + b * b * m - n * (c * c + d * d * m),
                                 2 * (a * b - n * c * d), m)


def surround(directions):
    """Whether there are some, and no open half-plane holds them all."""
    def ahead(a, b):
        return a is b or (product_sign(cross, a, b) or product_sign(dot, a, b)) > 0

    return bool(directions) and not any(all(ahead(a, b) for b in directions) for a in directions)


def ends_in_reach(a, b, reach_squared):
    """The directions of the ends of that part of a segment which is in reach of the origin."""
    ends = [(p, (0, 0), 0) if dot(p, p) <= reach_squared else None for p in (a, b)]
    if a == b:
        return ends[:1] if ends[0] else []
    if all(ends):
        return ends
    d = minus(b, a)
    along, length = -dot(a, d), dot(d, d)
    discriminant = along * along - length * (dot(a, a) - reach_squared)
    if not any(ends) and (discriminant < 0 or not 0 <= along <= length):
        return []
    foot = (a[0] * length + along * d[0], a[1] * length + along * d[1])
    return [ends[0] or (foot, minus(a, b), discriminant), ends[1] or (foot, d, discriminant)]


def covers_origin(edges, solid):
    inside = False
    for a, b in edges:
        if cross(a, b) == 0 and dot(a, b) <= 0:
            return True
        inside ^= solid and (a[1] > 0) != (b[1] > 0) and (cross(a, b) > 0) == (b[1] > 0)
    return inside


class Oracle:
    """Holds an exact terrain in units of 1 / denominator, which makes it integers."""

    def __init__(self, terrain, reach_squared):
        self.reach_squared = reach_squared
        corners = [p for _, rings in terrain for ring in rings for p in ring]
        self.denominator = math.lcm(reach_squared.denominator,
                                    *(v.denominator for p in corners for v in p))
        self.shapes = [(kind == "POLYGON", [list(map(self.integers, ring)) for ring in rings])
                       for kind, rings in terrain]

    def integers(self, p, finer=1):
        return tuple(v.numerator * (self.denominator * finer // v.denominator) for v in p)

    def seen_from(self, p):
        """The shapes as (edges, solid) about p, and the squared reach, all in one finer unit."""
        finer = math.lcm(self.denominator, *(v.denominator for v in p)) // self.denominator
        x, y = self.integers(p, finer)
        shapes = []
        for solid, rings in self.shapes:
            moved = ([(u * finer - x, v * finer - y) for u, v in ring] for ring in rings)
            shapes.append(([edge for ring in moved for edge in zip(ring, ring[1:] or ring)], solid))
        return shapes, int(self.reach_squared * (self.denominator * finer)**2)

    def is_foothold(self, p):
        return any(covers_origin(*shape) for shape in self.seen_from(p)[0])

    def is_stable(self, p):
        shapes, reach_squared = self.seen_from(p)
        return any(covers_origin(*shape) for shape in shapes) or surround(
            [end for edges, _ in shapes for a, b in edges
             for end in ends_in_reach(a, b, reach_squared)])

    def holds(self, feet, body):
        legs = [minus(foot, body) for foot in feet]
        return all(dot(leg, leg) <= self.reach_squared for leg in legs) and (
            (0, 0) in legs or surround([(leg, (0, 0), 0) for leg in legs]))

    def walk_fault(self, body, goal, steps):
        """None if four legs can take the steps of a saved plan, else what is wrong with them."""
        before = [None] * 4
        for n, step in enumerate(steps):
            *feet, to = (p and tuple(map(Fr, p)) for p in (*step["feet"], step["to"]))
            down = [foot for foot in feet if foot]
            if len(feet) != 4 or len(down) != 3:
                return f"step {n}: not three feet of four are down"
            if any(old and new and old != new for old, new in zip(before, feet)):
                return f"step {n}: a foot slides"
            if not all(foot in before or self.is_foothold(foot) for foot in down):
                return f"step {n}: a foot is off the footholds"
            if not self.holds(down, body) or not self.holds(down, to):
                return f"step {n}: unstable"
            body, before = to, feet
        return None if body == goal else "does not arrive"
