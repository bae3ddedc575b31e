"""Kinds of row that several groups yield."""
import math
from collections.abc import Iterator

from report import Row
from session import Terrain, summary
from timing import Job

Rows = Iterator[Row]

# Far above what doubles lose in summing an area, and far below one wrong piece of a small terrain.
AREA_TOLERANCE = 1e-7


def speedup(work: str, ours: Job, other: Job, at_least: float | None = None) -> Row:
    return Row(f"{work}: times faster", other.seconds / ours.seconds, ours, other, at_least)


def slowdown(work: str, ours: Job, other: Job, at_most: float | None = None) -> Row:
    return Row(f"{work}: time", ours.seconds / other.seconds, ours, other, at_most=at_most)


def per_edge(work: str, ours: Job, other: Job, at_most: float | None = None) -> Row:
    cost, other_cost = (job.seconds / summary(job).counts["edges"] for job in (ours, other))
    return Row(f"{work}: time per edge", cost / other_cost, ours, other, at_most=at_most)


def memory(terrain: Terrain, job: Job, at_most: float) -> Row:
    return Row(f"{terrain}: GB", job.peak_bytes / 1e9, job, at_most=at_most)


def exponent(work: str, large: Job, small: Job, factor: float, beside: str) -> Row:
    power = math.log(large.seconds / small.seconds, factor)
    return Row(f"{work}: exponent of time", power, large, small, beside=beside)
