"""Draws a figure as SVG. Points of the plane are complex numbers."""
import cmath
import math
from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

INK = "#1f2328"
GREY = "#6e7781"
FAINT = "#d0d7de"
REGION = "#afb8c1"
FREE = "#bcdcf5"
BLUE = "#0b62a4"
ORANGE = "#c2500a"
SAND = "#fde3c0"
GREEN = "#12795a"
PURPLE = "#8e44ad"
RED = "#cf222e"


def arc(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    steps = 1 + int(abs(end - start) * 15)
    return [centre + cmath.rect(radius, start + (end - start) * i / steps)
            for i in range(steps + 1)]


def pixels(value: float) -> str:
    """The odd offset keeps round inputs off ties, which the C library's last bit would decide."""
    return f"{math.floor(value * 10 + 0.50137) / 10:g}"


class Figure:
    """A white card, which reads the same on a light page and on a dark one."""

    def __init__(self, width: int, height: int, title: str) -> None:
        self.parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" '
            'stroke-linecap="round" stroke-linejoin="round">',
            f"<title>{escape(title)}</title>",
            f'<rect width="{width}" height="{height}" rx="8" fill="white"/>']

    def text(self, x: float, y: float, words: str, colour: str = INK, size: int = 13,
             anchor: str = "middle", bold: bool = False) -> None:
        weight = ' font-weight="bold"' if bold else ""
        for row, line in enumerate(words.split("\n")):
            self.parts.append(
                f'<text x="{pixels(x)}" y="{pixels(y + row * (size + 4))}" fill="{colour}" '
                f'font-size="{size}" text-anchor="{anchor}"{weight}>{escape(line)}</text>')

    def heading(self, x: float, y: float, name: str, explanation: str) -> None:
        self.text(x, y, name, size=15, bold=True)
        self.text(x, y + 19, explanation)

    def svg(self) -> str:
        return "\n".join([*self.parts, "</svg>\n"])


class View:
    """A plane in a figure, with y upwards: `centre` falls on the pixel (x, y)."""

    def __init__(self, figure: Figure, x: float, y: float, scale: float,
                 centre: complex = 0) -> None:
        self.figure = figure
        self.scale = scale
        self.origin = complex(x, y) - scale * centre.conjugate()

    def pixel(self, point: complex) -> complex:
        return self.origin + self.scale * point.conjugate()

    def path(self, points: Iterable[complex]) -> str:
        return "M" + " ".join(f"{pixels(p.real)},{pixels(p.imag)}" for p in map(self.pixel, points))

    def line(self, points: Iterable[complex], colour: str = INK, width: float = 1,
             dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="4 4"' if dashed else ""
        self.figure.parts.append(f'<path d="{self.path(points)}" fill="none" stroke="{colour}" '
                                 f'stroke-width="{width}"{dashes}/>')

    def fill(self, rings: Iterable[Sequence[complex]], colour: str, opacity: float = 1) -> None:
        outline = "".join(self.path(ring) + "Z" for ring in rings)
        if outline:
            self.figure.parts.append(f'<path d="{outline}" fill="{colour}" fill-rule="evenodd" '
                                     f'fill-opacity="{opacity}"/>')

    def dot(self, point: complex, colour: str = INK, radius: float = 3.5,
            outline: str = "none") -> None:
        at = self.pixel(point)
        self.figure.parts.append(
            f'<circle cx="{pixels(at.real)}" cy="{pixels(at.imag)}" r="{radius}" fill="{colour}" '
            f'stroke="{outline}" stroke-width="2"/>')

    def label(self, point: complex, words: str, colour: str = INK, size: int = 13,
              anchor: str = "middle") -> None:
        at = self.pixel(point)
        self.figure.text(at.real, at.imag + size / 3, words, colour, size, anchor)

    def arrow(self, tail: complex, head: complex, colour: str = INK, width: float = 2) -> None:
        back = (tail - head) / abs(tail - head) * 8 / self.scale
        self.line([tail, head + back], colour, width)
        self.fill([[head, head + back * (1 + 0.5j), head + back * (1 - 0.5j)]], colour)

    def body(self, point: complex) -> None:
        self.dot(point, "white", 4.5, INK)

    def reach(self, point: complex) -> None:
        """Every figure has the reach 1."""
        self.line(arc(point, 1, 0, math.tau), GREY, dashed=True)

    def half_disk(self, point: complex, bulge: complex) -> None:
        angle = cmath.phase(bulge)
        self.fill([arc(point, 1, angle - math.pi / 2, angle + math.pi / 2)], SAND, 0.75)
