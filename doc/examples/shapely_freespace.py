"""The free space among points, with Shapely: the union of what each three feet support."""
import sys
from itertools import combinations

from shapely.geometry import MultiPoint, Point  # type: ignore[import]
from shapely.ops import unary_union  # type: ignore[import]

reach = float(sys.argv[1])
feet = [Point(*map(float, line.split(","))) for line in sys.stdin]
parts = list(feet)
for stance in [*combinations(feet, 2), *combinations(feet, 3)]:
    part = MultiPoint(stance).convex_hull
    for foot in stance:
        part = part.intersection(foot.buffer(reach, 64))
    parts.append(part)
print(unary_union([part for part in parts if not part.is_empty]).wkt)
