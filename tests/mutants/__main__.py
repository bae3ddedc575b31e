"""Break the computation in small ways, and confirm that `verify` rejects each wrong result.

`make mutants` runs this in the build folder, with the commands that compile and link.
Exit status: 1 if a wrong result is not rejected, or too few mutants write one.
"""
import argparse
import collections
import functools
import json
import multiprocessing
import os
import re
import shlex
import shutil
import subprocess
import sys

from mutants.catalogue import MUTANTS
from mutants.meaning import contradiction
from mutants.terrains import terrains
from stress.runner import Runner
from support.command import BUILD, FOOTHOLD, SOURCES

FOLDER = BUILD / "mutants"
LEAST_CAUGHT = 20
MUTANT_SECONDS, VERIFY_SECONDS = 2, 60
CAUGHT, MISSED, SILENT, STALE = "caught", "MISSED", "no wrong file", "STALE"


def parse_arguments():
    parser = argparse.ArgumentParser(prog="mutants", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("names", nargs="*", metavar="MUTANT", help="only these, of tests/mutants/catalogue.py")
    add("--seed", type=int, default=1, help="of the random terrains (default 1)")
    add("--count", type=int, default=240, help="random terrains beside tests/cases (default 240)")
    add("--wrong", type=int, default=5, metavar="N",
        help="leave a mutant after this many wrong results (default 5)")
    add("--jobs", type=int, default=len(os.sched_getaffinity(0)), help="default: one a core")
    for step in ("compile", "link", "libraries"):
        add(f"--{step}", type=shlex.split, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    for name in set(options.names) - {mutant.name for mutant in MUTANTS}:
        parser.error(f"there is no mutant '{name}'")
    return options


def solve(terrain):
    """The terrain, and its right result with bounds tight enough to expose a last digit."""
    runner = Runner(FOOTHOLD, FOLDER, VERIFY_SECONDS, VERIFY_SECONDS)
    text = runner.run("freespace", *terrain, "--format", "json", "--digits", "14")
    if text is None:
        raise RuntimeError(runner.faults[0])
    return terrain, json.loads(text)


def build(options, mutant, folder):
    """Returns why the mutant is stale, or None. Its object takes the place of the library's."""
    source = SOURCES / "src" / "freespace" / mutant.file
    pattern = r"\s+".join(map(re.escape, mutant.before.split()))
    text, count = re.subn(pattern, lambda _: mutant.after,
                          source.read_text() if source.exists() else "")
    if count != 1:
        return f"its text occurs {count} times in {mutant.file}"
    (folder / "mutant.c").write_text(text)
    for command in ([*options.compile, "-w", "-O0", "-c", folder / "mutant.c",
                     "-o", folder / "mutant.o"],
                    [*options.link, folder / "mutant.o", *options.libraries,
                     "-o", folder / "foothold"]):
        done = subprocess.run(command, cwd=BUILD, capture_output=True, text=True)
        if done.returncode:
            return f"it does not build: {done.stderr.strip()[:300]}"
    return None


def judge(options, solved, folder):
    """The outcome and its details. The files that `verify` does not reject stay in the folder."""
    broken = Runner(folder / "foothold", folder, MUTANT_SECONDS, MUTANT_SECONDS)
    checker = Runner(FOOTHOLD, folder, VERIFY_SECONDS, VERIFY_SECONDS)
    wrong = collections.Counter()
    for number, (terrain, right) in enumerate(solved):
        text = broken.run("freespace", *terrain, "--format", "json")
        if fault := text and contradiction(right, json.loads(text)):
            wrong[fault] += 1
            saved = folder / f"wrong-{fault}-{number}.json"
            saved.write_text(text)
            if checker.run("verify", str(saved), allowed=(1,)) is not None:
                saved.unlink()
            if wrong.total() >= options.wrong:
                break
    if checker.faults:
        return MISSED, "; ".join(checker.faults)
    kinds = ", ".join(f"{count} in {what}" for what, count in wrong.items()) or "none"
    return CAUGHT if wrong else SILENT, f"wrong: {kinds}; failed by itself: {len(broken.faults)}"


def try_mutant(options, solved, mutant):
    folder = FOLDER / mutant.name
    folder.mkdir()
    stale = build(options, mutant, folder)
    outcome, details = (STALE, stale) if stale else judge(options, solved, folder)
    if outcome != MISSED:
        shutil.rmtree(folder)
    return mutant.name, outcome, details


def main():
    options = parse_arguments()
    chosen = [m for m in MUTANTS if m.name in options.names or not options.names]
    shutil.rmtree(FOLDER, ignore_errors=True)
    (FOLDER / "terrains").mkdir(parents=True)
    outcomes = collections.Counter()
    with multiprocessing.get_context("fork").Pool(options.jobs) as pool:
        # Small results first: they verify quickly, and a fault in one is easy to read.
        solved = pool.map(solve, terrains(FOLDER / "terrains", options.seed, options.count))
        solved.sort(key=lambda pair: len(pair[1]["edges"]))
        for name, outcome, details in pool.imap(functools.partial(try_mutant, options, solved),
                                                chosen):
            print(f"{name:28} {outcome:14} {details}", flush=True)
            outcomes[outcome] += 1
    print(f"{len(chosen)} mutants on {len(solved)} terrains:",
          ", ".join(f"{outcomes[o]} {o.lower()}" for o in (CAUGHT, MISSED, SILENT, STALE)))
    needed = len(chosen) if options.names else LEAST_CAUGHT
    if outcomes[CAUGHT] < needed:
        print(f"At least {needed} must be caught")
    return 1 if outcomes[MISSED] or outcomes[CAUGHT] < needed else 0


if __name__ == "__main__":
    sys.exit(main())
