"""Stress the command on seeded terrains that are degenerate, or nearly so.

A case depends only on the seed, its number and its family. Exit status: 1 if any has a fault.
"""
import argparse
import collections
import functools
import multiprocessing
import os
import shutil
import sys
import tempfile
import textwrap
import time
from pathlib import Path

from stress import validity
from stress.case import CHECKS, Case
from stress.families import FAMILIES, draw
from stress.runner import Runner, children_seconds
from support.command import BUILD, FOOTHOLD

COLUMNS = ("cases", "faulty", "slow", "queries", "plans", "walks", "too long", "command s",
           "harness s")


def names_among(known):
    def names(text):
        for name in text.split(","):
            if name not in known:
                raise argparse.ArgumentTypeError(f"'{name}' is not one of {', '.join(known)}")
        return text.split(",")
    return names


def parse_arguments():
    checks = "".join(f"  {name:9} {meaning}\n" for name, meaning in CHECKS.items())
    families = textwrap.indent(textwrap.fill(", ".join(FAMILIES), 90), "  ")
    parser = argparse.ArgumentParser(prog="stress", description=__doc__,
                                     epilog=f"checks:\n{checks}\nfamilies:\n{families}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--seed", type=int, default=1, help="default 1")
    add("--count", type=int, default=260, help="how many cases (default 260)")
    add("--first", type=int, default=0, metavar="NUMBER", help="of the first case (default 0)")
    add("--families", type=names_among(FAMILIES), default=list(FAMILIES), metavar="A,B",
        help="taken in turn (default all)")
    add("--skip", type=names_among(CHECKS), default=[], metavar="A,B", help="checks to leave out")
    add("--jobs", type=int, default=len(os.sched_getaffinity(0)), help="default: one a core")
    add("--keep", type=Path, default=BUILD / "stress", metavar="FOLDER",
        help="for the files of faulty and slow cases (default: stress in the build folder)")
    add("--time-limit", type=int, default=60, metavar="SECONDS",
        help="of CPU, after which a run is stopped, which is a fault (default 60)")
    add("--slow", type=float, default=2, metavar="SECONDS",
        help="of CPU, after which a run is reported, which is no fault (default 2)")
    add("--foothold", type=Path, default=FOOTHOLD, metavar="FILE", help="the command to try")
    options = parser.parse_args()
    if min(options.count, options.jobs, options.time_limit) < 1:
        parser.error("--count, --jobs and --time-limit must be positive")
    if not shutil.which(options.foothold.resolve()):
        parser.error(f"{options.foothold} is missing: `make stress` builds it")
    return options


def try_case(options, number):
    """The family, the lines to print, and what the case adds to each column."""
    family = options.families[number % len(options.families)]
    label = f"{family}-{options.seed}-{number}"
    command_start, own_start = children_seconds(), time.process_time()
    with tempfile.TemporaryDirectory(prefix="stress-") as folder:
        runner = Runner(options.foothold.resolve(), Path(folder), options.time_limit, options.slow)
        case = Case(runner, *draw(family, options.seed, number))
        try:
            case.check(CHECKS.keys() - options.skip)
        except (ValueError, LookupError, TypeError, OSError) as error:
            runner.faults.append(f"an output cannot be read: {error!r}")
        if runner.faults or runner.slow:
            shutil.copytree(folder, options.keep / label, dirs_exist_ok=True)
    lines = [f"{kind} {label} (reach {case.reach}): {note}"
             for kind, notes in (("FAULT", runner.faults), ("slow", runner.slow)) for note in notes]
    return family, lines, {**case.tally, "cases": 1, "faulty": int(bool(runner.faults)),
                           "slow": int(bool(runner.slow)), "too long": runner.excused,
                           "command s": children_seconds() - command_start,
                           "harness s": time.process_time() - own_start}


def print_table(tallies):
    print(f"{'family':17}", *(f"{column:>9}" for column in COLUMNS))
    for family, tally in tallies.items():
        print(f"{family:17}", *(f"{round(tally[column], 1):9}" for column in COLUMNS))


def main():
    options = parse_arguments()
    tallies = {name: collections.Counter() for name in (*options.families, "all")}
    numbers = range(options.first, options.first + options.count)
    with multiprocessing.get_context("fork").Pool(options.jobs) as pool:
        for family, lines, tally in pool.imap(functools.partial(try_case, options), numbers):
            for line in lines:
                print(line, flush=True)
            tallies[family].update(tally)
            tallies["all"].update(tally)
    print_table(tallies)
    if not validity.AVAILABLE and "geojson" not in options.skip:
        print("Skipped: the validity of GeoJSON, as this Python lacks Shapely")
    total = tallies["all"]
    if total["faulty"] or total["slow"]:
        print(f"The files of faulty and slow cases are in {options.keep.resolve()}")
    print(f"{total['faulty']} of {total['cases']} cases have a fault")
    return 1 if total["faulty"] else 0


if __name__ == "__main__":
    sys.exit(main())
