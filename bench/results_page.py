#!/usr/bin/env python3
"""Bring the headline rows and the plot of doc/benchmarks.md up to date with its full table.

That table is the only record of a run. This measures nothing, and needs no build.
"""
import argparse
import re
from pathlib import Path

import report
import results_plot
from report import Record

PAGE = Path(__file__).resolve().parent.parent / "doc" / "benchmarks.md"

# What each headline is about; the group and the start of the rows that it sums up; and its answer,
# in which each name stands for the range of that column over those rows.
HEADLINES = (
    ("A million random points", "points", "medium 1e6: GB", "{time} s and {peak} MB"),
    ("100,000 polygon edges", "walls", r"\w+ 1e5: GB", "{time} s and {peak} MB"),
    ("10,000 points, against CGAL's arrangement", "arrangement", "sparse|medium|survey|lattice",
     "{measured} times faster"),
    ("10,000 polygon edges, against the same", "arrangement", "stones|tiles",
     "{measured} times faster"),
    ("Exact arithmetic, against our code in doubles", "float_build", "",
     "{measured} times as long"),
    ("Two threads, against one", "threads", "", "{measured} times faster"),
    ("`verify`, against the first release's free space", "verify", "", "{measured} times as long"),
)

# Rows that ask one question of many inputs, by group and the start of their work.
ALIKE = (("parts", "orientation"), ("parts", "incircle"), ("near_ties", ""), ("fine_cuts", ""),
         ("fewest", ""), ("robot_walks", ""))


def abridged(rows: list[list[str]]) -> list[list[str]]:
    """Of rows that are alike, keeps the worst and any other that misses its target."""
    work, measured, target, holds = map(report.COLUMNS.index,
                                        ("work", "measured", "target", "holds"))
    rows = [row[:] for row in rows]
    for group, start in ALIKE:
        alike = [row for row in rows if row[0] == group and row[work].startswith(start)]
        if len(alike) > 1:
            choose = max if alike[0][target].startswith("≤") else min
            worst = choose(alike, key=lambda row: float(row[measured]))
            rows = [row for row in rows if row not in alike or row is worst or row[holds] == "NO"]
            worst[work] = worst[work].replace(": ", f", the worst of {len(alike)}: ", 1)
    return rows


def split(text: str, block: str) -> tuple[str, str, str]:
    """The page before, between and after the two markers of a generated block."""
    begin, end = f"<!-- begin {block} -->", f"<!-- end {block} -->"
    start, stop = text.index(begin) + len(begin), text.index(end)
    return text[:start], text[start:stop], text[stop:]


def replace(text: str, block: str, content: str) -> str:
    before, _, after = split(text, block)
    return f"{before}\n\n{content}\n\n{after}"


def recorded(text: str) -> list[Record]:
    header, _, *rows = ([cell.strip() for cell in line[1:-1].split("|")]
                        for line in split(text, "results")[1].splitlines() if line.startswith("|"))
    return [dict(zip(header, row)) for row in rows]


def extent(rows: list[Record], column: str) -> str:
    values = sorted({row[column] for row in rows}, key=float)
    return values[0] if len(values) == 1 else f"{values[0]} to {values[-1]}"


def headlines(records: list[Record]) -> str:
    table = []
    for subject, group, work, answer in HEADLINES:
        rows = [row for row in records if row["group"] == group and re.match(work, row["work"])]
        if not rows:
            raise ValueError(f"no row of the group '{group}' gives the headline '{subject}'")
        table.append([subject, answer.format(measured=extent(rows, "measured"),
                                             time=extent(rows, "time, s"),
                                             peak=extent(rows, "peak MB"))])
    verdicts = [row["holds"] for row in records if row["holds"]]
    return (f"{report.markdown(table, ('work', 'result'))}\n\n"
            f"Targets missed: {verdicts.count('NO')} of the {len(verdicts)} "
            "in [the table](#all-results), where they are marked NO.")


def update(page: Path, results: str | None = None) -> None:
    """Records new results, if there are any, and draws the rest from what is recorded."""
    text = page.read_text(encoding="utf-8")
    if results is not None:
        text = replace(text, "results", results)
    records = recorded(text)
    text, picture = replace(text, "headlines", headlines(records)), results_plot.draw(records)
    page.write_text(text, encoding="utf-8")
    page.with_suffix(".svg").write_text(picture, encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", nargs="?", type=Path, default=PAGE)
    update(parser.parse_args().page)
