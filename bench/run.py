#!/usr/bin/env python3
"""Measure foothold against its peers and its targets. `make bench` builds what this runs.

The table goes to standard output, and to bench/results.md and .csv in the build folder.
Exit status: 0 if every answer was right, whether or not the targets hold; 1 if not; 2 bad usage.
"""
import argparse
import shutil
import sys
import tempfile
import time
from pathlib import Path

import report
import results_page
from groups import GROUPS
from session import SOURCES, Session
from timing import Failure

PROGRAMS = ("foothold", "bench/arrangement", "bench/triangles", "bench/parts", "bench/locate",
            "bench/meter", "bench/versions", "bench/release/foothold")


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:12} {group.__doc__}" for name, group in GROUPS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"groups:\n{listing}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help="run only these groups")
    parser.add_argument("--build", type=Path, default=SOURCES / "build", metavar="FOLDER",
                        help="where the programs were built")
    parser.add_argument("--quick", action="store_true",
                        help="small terrains, each run once: checks answers, judges no target")
    parser.add_argument("--patience", type=float, default=2, metavar="SECONDS",
                        help="repeat a command until it has run for this long (default 2)")
    parser.add_argument("--time-limit", type=float, default=120, metavar="SECONDS",
                        help="fail a command that runs for longer (default 120)")
    parser.add_argument("--update-doc", action="store_true",
                        help="put the results of a full run in doc/benchmarks.md and its plot")
    parser.add_argument("--redraw", action="store_true",
                        help="measure nothing: redraw that page from the rows it records")
    arguments = parser.parse_args()
    if arguments.redraw:
        if arguments.update_doc or arguments.quick or arguments.groups:
            parser.error("--redraw measures nothing: no --update-doc, --quick or groups")
        return arguments
    for name in arguments.groups:
        if name not in GROUPS:
            parser.error(f"no group '{name}': choose from {', '.join(GROUPS)}")
    if arguments.update_doc and (arguments.quick or arguments.groups):
        parser.error("--update-doc needs a full run: no --quick, and no groups")
    for program in (str(arguments.build.resolve() / name) for name in PROGRAMS):
        if not shutil.which(program):
            parser.error(f"{program} is missing: `make bench` builds and installs what is needed")
    return arguments


def measure(session: Session, names: list[str]) -> tuple[list[list[str]], list[str]]:
    """The table's cells, and the failures. One failure does not cost the other groups."""
    rows, failures = [], []
    for name in names:
        start = time.perf_counter()
        print(f"{name:12}", end="", file=sys.stderr, flush=True)
        try:
            for row in GROUPS[name](session):
                rows.append([name, *row.cells(judged=not session.quick)])
        except Failure as failure:
            failures.append(f"{name}: {' '.join(str(failure).split())}")
            print(f"FAILED: {failure}", file=sys.stderr)
        else:
            print(f"{time.perf_counter() - start:6.1f} s", file=sys.stderr)
    return rows, failures


def bullets(title: str, items: list[str]) -> list[str]:
    return [title, "\n".join(f"- {item}" for item in items)] if items else []


def main() -> int:
    arguments = parse_arguments()
    if arguments.redraw:
        results_page.update(results_page.PAGE)
        return 0
    build: Path = arguments.build.resolve()
    setting = report.setting(build)
    with tempfile.TemporaryDirectory(dir=build / "bench") as scratch:
        patience = 0 if arguments.quick else arguments.patience
        session = Session(build, Path(scratch), arguments.quick, patience, arguments.time_limit)
        rows, failures = measure(session, arguments.groups or list(GROUPS))
    checks = [f"{claim}: {'; '.join(subjects)}." for claim, subjects in session.checks.items()]
    notes = [*bullets("Measured on:", setting), *bullets("Checked in this run:", checks),
             *bullets("FAILED, with the rest of its group not run:", failures)]
    results = "\n\n".join([report.markdown(rows), *notes])
    print(results)
    (build / "bench" / "results.md").write_text(results + "\n", encoding="utf-8")
    report.write_csv(build / "bench" / "results.csv", rows)
    if arguments.update_doc and failures:
        print(f"{results_page.PAGE} is unchanged, because something failed", file=sys.stderr)
    elif arguments.update_doc:
        table = report.markdown(results_page.abridged(rows))
        results_page.update(results_page.PAGE, "\n\n".join([table, *notes]))
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
