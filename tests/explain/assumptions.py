"""The paper's assumptions at a point, from their words. This is for terrains of short numbers: it
works to 150 digits, and takes what is below 1e-90 for 0."""
import decimal
import itertools
from collections import Counter, defaultdict
from decimal import Decimal

from stress.oracle import cross, dot, minus

decimal.getcontext().prec = 150


def digits(p):
    return tuple(Decimal(v.numerator) / v.denominator for v in p)


def sign(value):
    return 0 if abs(value) < Decimal("1e-90") else 1 if value > 0 else -1


def times(factor, p):
    return factor * p[0], factor * p[1]


def is_in_region(walls, p):
    inside = False
    for a, b, solid in walls:
        a, b = minus(a, p), minus(b, p)
        if sign(cross(a, b)) == 0 and sign(dot(a, b)) <= 0:
            return False
        inside ^= solid and (sign(a[1]) > 0) != (sign(b[1]) > 0) and \
            (cross(a, b) > 0) == (sign(b[1]) > 0)
    return inside


def is_free(walls, start, end):
    """Whether a ladder crosses no wall or chain of walls, and enters no region."""
    step, touched, sides = minus(end, start), {Decimal(0), Decimal(1)}, defaultdict(set)
    for a, b, _ in walls:
        side = [sign(cross(step, minus(p, start))) for p in (a, b)]
        if side[0] * side[1] < 0 and sign(cross(minus(b, a), minus(start, a))) * \
                sign(cross(minus(b, a), minus(end, a))) < 0:
            return False
        for p, here, there in (a, *side), (b, *side[::-1]):
            share = dot(minus(p, start), step) / dot(step, step)
            if here == 0 and sign(share) > 0 > sign(share - 1):
                touched.add(share)
                sides[p].add(there)
    return not any({1, -1} <= each for each in sides.values()) and not any(
        is_in_region(walls, minus(start, times(-(low + high) / 2, step)))
        for low, high in itertools.pairwise(sorted(touched)))


def grazes(corner, near, end, far):
    """Turns a ladder a little about a corner, with one end on a wall, and watches the other."""
    turn = Decimal("1e-35")
    along = end[0] - turn * end[1], end[1] + turn * end[0]
    along = times((dot(end, end) / dot(along, along)).sqrt(), along)
    first, second = minus(near[1], near[0]), minus(far[1], far[0])
    if not sign(cross(first, end)) or not sign(cross(second, end)):
        return False
    share = cross(first, minus(near[0], corner)) / cross(first, along)
    return abs(cross(second, minus(minus(corner, times(2 - share, along)), far[0]))) < 1e-50


class Place:
    """A terrain as it is seen from a point."""

    def __init__(self, sites, walls, reach_squared, point):
        (self.squared,), point = digits([reach_squared]), digits(point)
        self.walls = [(minus(digits(a), point), minus(digits(b), point), solid)
                      for a, b, solid in walls]
        self.degree = Counter(p for wall in self.walls for p in wall[:2])
        sites = [minus(digits(p), point) for p in sites]
        self.middle = [p for p in sites if not sign(dot(p, p))]
        self.sites = [p for p in sites if sign(dot(p, p)) and self.excess(p) <= 0]
        self.exits = [(p, wall) for wall in self.walls for p in self.exits_of(*wall[:2])]

    def excess(self, p):
        return sign(dot(p, p) - self.squared)

    def exits_of(self, a, b):
        step = minus(b, a)
        middle = -dot(a, step) / dot(step, step)
        room = middle**2 - (dot(a, a) - self.squared) / dot(step, step)
        shares = [middle - room.sqrt(), middle + room.sqrt()] if sign(room) > 0 else \
            [middle] * (sign(room) == 0)
        return [minus(a, times(-s, step)) for s in shares if sign(s) > 0 > sign(s - 1)]

    def of_section_2(self):
        circles = [p for p in self.sites if self.excess(p) == 0]
        segments = [(a, b) for a, b in itertools.combinations(self.sites, 2)
                    if not sign(cross(a, b)) and dot(a, b) < 0]
        return {name for name, broken in (
            ("r_apart", self.middle and circles),
            ("2r_apart", any(a in circles and b in circles for a, b in segments)),
            ("three_circles", len(circles) >= 3),
            ("two_circles_segment", len(circles) >= 2 and segments),
            ("circle_two_segments", circles and len(segments) >= 2)) if broken}

    def weight(self, site):
        straight_on = any(not sign(cross(a, b)) and dot(minus(b, a), a) > 0
                          for wall in self.walls for a, b in (wall[:2], wall[1::-1]) if a == site)
        return 1 if self.excess(site) else 2 + straight_on

    def ladders(self):
        """Each free one through a foothold: its sites, its ends on walls, and its contacts."""
        lines = []
        for p in self.sites + [p for p, _ in self.exits]:
            lines += [p] * all(sign(cross(p, q)) for q in lines)
        for p in lines:
            half = times((self.squared / dot(p, p)).sqrt(), p)
            sites = [q for q in self.sites if not sign(cross(p, q))]
            exits = [each for each in self.exits if not sign(cross(p, each[0]))]
            if is_free(self.walls, times(-1, half), half):
                yield sites, exits, len(self.middle) + len(exits) + sum(map(self.weight, sites))

    def of_section_5(self):
        broken, under = set(), [wall for wall in self.walls if not sign(cross(*wall[:2]))
                                and sign(dot(*wall[:2])) < 0]
        corners = self.middle + [p for p in self.sites if self.excess(p) == 0]
        walls = under + [wall for p, wall in self.exits if not sign(dot(p, minus(*wall[:2])))]
        for sites, exits, count in self.ladders():
            broken |= {"H2"} if count >= 4 else set()
            broken |= {"H4"} if count >= 3 and self.middle else set()
            if len(exits) == 2 and any(grazes(p, exits[0][1], exits[0][0], exits[1][1])
                                       for p in sites + self.middle):
                broken.add("H3")
            feet = sites + [p for p, _ in exits]
            if count >= 4 - bool(self.middle or under) or any(dot(feet[0], p) < 0 for p in feet):
                corners += sites
                walls += [wall for _, wall in exits]
        if any(self.degree[p] > 2 for p in corners + [p for wall in walls for p in wall[:2]]):
            broken.add("disjoint")
        walls += [wall for wall in self.walls if wall[0] in corners or wall[1] in corners]
        if any(not self.degree[p] for p in corners) or not all(solid for *_, solid in walls):
            broken.add("H1")
        return broken

    def broken(self):
        near_wall = self.exits or any(self.degree[p] for p in self.sites + self.middle)
        return (set() if near_wall else self.of_section_2()) | \
            (self.of_section_5() if self.walls else set())
