"""The plot that opens doc/benchmarks.md, as SVG: times against CGAL's, and times against size."""
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from report import Record

WIDTH, HEIGHT, TOP, BOTTOM = 880, 340, 70, 284
INK, GRID, OURS, PEER = "#222222", "#dddddd", "#0072b2", "#d55e00"
# The terrains that are measured at several sizes: colour, and label with its offset from the line.
CURVES = {"medium": (OURS, "medium (points)", 12), "stones": ("#007a59", "stones", -4),
          "tiles": ("#a8508a", "tiles", 12)}


@dataclass(frozen=True)
class LogAxis:
    """Places the powers of ten from `low` to `high` between two pixels."""
    low: int
    high: int
    start: float
    end: float

    @staticmethod
    def around(values: list[float], start: float, end: float) -> "LogAxis":
        low = math.floor(math.log10(min(values)))
        return LogAxis(low, max(low + 1, math.ceil(math.log10(max(values)))), start, end)

    def at(self, value: float) -> float:
        share = (math.log10(value) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def ticks(self) -> Iterator[tuple[float, str]]:
        for power in range(self.low, self.high + 1):
            yield self.at(10.0**power), f"{10.0**power:,.{max(0, -power)}f}"


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = INK,
         weight: str = "normal") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}" '
            f'font-weight="{weight}">{escape(words)}</text>')


def line(points: list[tuple[float, float]], colour: str = GRID, width: int = 1) -> str:
    listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{listed}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def dot(x: float, y: float, colour: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4.5" fill="{colour}"/>'


def bottom_axis(axis: LogAxis, title: str) -> Iterator[str]:
    for x, label in axis.ticks():
        yield line([(x, TOP), (x, BOTTOM)])
        yield text(x, BOTTOM + 18, label, "middle")
    yield text((axis.start + axis.end) / 2, BOTTOM + 40, title, "middle")


def against_cgal(records: list[Record]) -> Iterator[str]:
    rows = [row for row in records if row["group"] == "arrangement"]
    times = [(float(row["time, s"]), float(row["against, s"])) for row in rows]
    axis = LogAxis.around([seconds for pair in times for seconds in pair], 112, 370)
    yield text(16, 26, "Against CGAL, on one thread", weight="bold")
    for x, colour, label in ((21, OURS, "our whole free space"),
                             (181, PEER, "CGAL's arrangement of circles")):
        yield dot(x, 46, colour)
        yield text(x + 10, 50, label)
    yield from bottom_axis(axis, "seconds")
    for index, (row, (ours, cgal)) in enumerate(zip(rows, times)):
        y = TOP + (index + 0.5) * (BOTTOM - TOP) / len(rows)
        yield text(16, y + 4, row["work"].partition(":")[0])
        yield line([(axis.at(ours), y), (axis.at(cgal), y)], "#999999", 2)
        yield dot(axis.at(ours), y, OURS)
        yield dot(axis.at(cgal), y, PEER)
        yield text(420, y + 4, f"{row['measured']}×", "end")


def times_by_size(records: list[Record]) -> dict[str, dict[float, float]]:
    """A row "A over B" has the time of A, and one "A to B" that of B; the other is `against`."""
    times: dict[str, dict[float, float]] = defaultdict(dict)
    for row in records:
        if row["group"] in ("arrangement", "points", "walls") or ", in n:" in row["work"]:
            terrains = re.findall(r"([a-z]+) (\de\d)", row["work"])
            if " to " in row["work"]:
                terrains.reverse()
            for (family, size), column in zip(terrains, ("time, s", "against, s")):
                times[family].setdefault(float(size), float(row[column]))
    return {family: times[family] for family in CURVES}


def against_size(records: list[Record]) -> Iterator[str]:
    times = times_by_size(records)
    across = LogAxis.around([size for curve in times.values() for size in curve], 520, 830)
    up = LogAxis.around([time for curve in times.values() for time in curve.values()], BOTTOM, TOP)
    yield text(476, 26, "As the terrain grows, on one thread", weight="bold")
    yield text(476, 50, "seconds")
    yield from bottom_axis(across, "points, or polygon edges")
    for y, label in up.ticks():
        yield line([(across.start, y), (across.end, y)])
        yield text(across.start - 10, y + 4, label, "end")
    for family, (colour, label, drop) in CURVES.items():
        points = [(across.at(size), up.at(time)) for size, time in sorted(times[family].items())]
        yield line(points, colour, 2)
        yield from (dot(x, y, colour) for x, y in points)
        x, y = points[0 if family == "medium" else -1]
        yield text(x + 12, y + drop, label, colour=colour)


def draw(records: list[Record]) -> str:
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">',
        "<title>Time to compute a free space, against CGAL and against size</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        *against_cgal(records), *against_size(records), "</svg>\n"])
