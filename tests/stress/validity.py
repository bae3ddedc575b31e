"""Whether GeoJSON is valid, by Shapely if it is installed."""
from fractions import Fraction as Fr

from stress.oracle import cross, minus

try:
    from shapely.geometry import shape
    from shapely.validation import explain_validity
    AVAILABLE = True
except ImportError:
    AVAILABLE = False


def segments_meet(a, b, c, d):
    def side(p, q, r):
        return cross(minus(q, p), minus(r, p))

    return (max(min(a, b), min(c, d)) <= min(max(a, b), max(c, d))
            and side(a, b, c) * side(a, b, d) <= 0 and side(c, d, a) * side(c, d, b) <= 0)


def crosses_itself(ring):
    """Exact for the doubles as written; GEOS is not, on slivers."""
    corners = [tuple(map(Fr, p)) for p in ring]
    edges = list(zip(corners, corners[1:]))
    return any(segments_meet(*edges[i], *edges[j])
               for i in range(len(edges)) for j in range(i + 2, len(edges) - (i == 0)))


def fault(geometry):
    """None if the geometry is valid."""
    verdict = explain_validity(shape(geometry))
    parts = geometry.get("coordinates", [])
    rings = sum(parts, []) if geometry["type"] == "MultiPolygon" else parts
    # With one ring, there is nothing else that it could cross.
    if verdict.startswith("Ring Self") or verdict.startswith("Self-inter") and len(rings) == 1:
        return verdict if any(map(crosses_itself, rings)) else None
    return None if verdict == "Valid Geometry" else verdict
