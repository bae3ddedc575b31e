"""The headline rows and the plot of doc/benchmarks.md are those of its full table."""
import importlib
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support.command import SOURCES

SCRIPT = SOURCES / "bench" / "results_page.py"
PAGE = (SOURCES / "doc" / "benchmarks.md").read_text("utf-8")
PLOT = (SOURCES / "doc" / "benchmarks.svg").read_text("utf-8")


def redraw(text: str) -> tuple[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "benchmarks.md"
        page.write_text(text, "utf-8")
        subprocess.run([sys.executable, "-B", SCRIPT, page], check=True)
        return page.read_text("utf-8"), page.with_suffix(".svg").read_text("utf-8")


class Benchmarks(unittest.TestCase):
    def test_the_page_is_current(self) -> None:
        self.assertTrue(redraw(PAGE) == (PAGE, PLOT), "stale: run bench/results_page.py")

    def test_both_follow_the_table(self) -> None:
        page, plot = redraw(re.sub(r"(tiles 1e4: times faster *\| )[\d.]+", r"\g<1>1234", PAGE))
        self.assertIn(" to 1234 times faster", page)
        self.assertIn(">1234×<", plot)

    def test_abridging_keeps_the_worst_row_and_every_miss(self) -> None:
        sys.dont_write_bytecode = True
        sys.path.insert(0, str(SCRIPT.parent))
        rows = [["fewest", "a: seconds", "0.5", "≤ 1", "yes"],
                ["fewest", "b: seconds", "10", "≤ 1", "NO"],
                ["fewest", "c: seconds", "2", "≤ 1", "NO"],
                ["parts", "incircle, d: times faster", "3", "≥ 1", "yes"],
                ["parts", "incircle, e: times faster", "2", "≥ 1", "yes"],
                ["parts", "delaunay, f: times faster", "4", "≥ 1", "yes"]]
        self.assertEqual([row[1] for row in importlib.import_module("results_page").abridged(rows)],
                         ["b, the worst of 3: seconds", "c: seconds",
                          "incircle, e, the worst of 2: times faster", "delaunay, f: times faster"])


if __name__ == "__main__":
    unittest.main()
