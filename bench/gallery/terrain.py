"""Terrains with exact coordinates, and their WKT."""
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

Point = tuple[Fraction, Fraction]
# One point is a foothold, two are a bare wall, and more are a polygon.
Shape = list[Point]

PAIR = re.compile(r"(-?[\d.]+) (-?[\d.]+)")


def decimal(value: Fraction) -> str:
    """Every digit of a number whose denominator divides a power of ten."""
    for places in range(value.denominator.bit_length()):
        scaled = value * 10**places
        if scaled.denominator == 1:
            return format(Decimal(f"{scaled.numerator}e-{places}"), "f")
    raise ValueError(f"{value} has no finite decimal form")


def geometry(shape: Shape) -> str:
    pairs = [f"{decimal(x)} {decimal(y)}" for x, y in shape]
    if len(pairs) > 2:
        return f"POLYGON (({', '.join(pairs + pairs[:1])}))\n"
    return f"{'POINT' if len(pairs) == 1 else 'LINESTRING'} ({', '.join(pairs)})\n"


def turn_pair(pair: re.Match[str]) -> str:
    x, y = map(Fraction, pair.groups())
    return f"{decimal((4 * x - 3 * y) / 5)} {decimal((3 * x + 4 * y) / 5)}"


@dataclass(frozen=True)
class Terrain:
    wkt: str
    reach: str

    @staticmethod
    def of(shapes: list[Shape], reach: Fraction) -> "Terrain":
        return Terrain("".join(map(geometry, shapes)), decimal(reach))

    def turned(self) -> "Terrain":
        """Rotated by the angle of cosine 4/5 and sine 3/5, which costs one more decimal place."""
        return Terrain(PAIR.sub(turn_pair, self.wkt), self.reach)
