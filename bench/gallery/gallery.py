"""Regenerates the gallery of degenerate terrains, or reproduces one of its rows."""
import argparse
import sys
from pathlib import Path

import page
from cases import CASES, FOLDER
from families import FAMILIES
from tables import Exhibit, shares
from terrain import Terrain
from trial import Failure, Foothold


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--foothold", type=Path, default=FOLDER.parents[1] / "build" / "foothold",
                        metavar="PROGRAM", help="the command to run (default: build/foothold)")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("page", help="rewrite doc/gallery.md and its pictures")

    case = commands.add_parser("case", help="print a named terrain and its answers")
    case.add_argument("name", choices=CASES)

    single = commands.add_parser("random", help="print a random terrain and its answers")
    single.add_argument("family", choices=FAMILIES)
    single.add_argument("seed", type=int)

    share = commands.add_parser("share", help="print how often floats fail on a family")
    share.add_argument("family", choices=FAMILIES)
    share.add_argument("--count", type=positive, default=page.SEEDS, metavar="N",
                       help="try seeds 0 to N - 1 (default: %(default)s)")
    share.add_argument("--verify", action="store_true", help="verify each exact answer too")
    return parser.parse_args()


def show(foothold: Foothold, terrain: Terrain) -> None:
    print(f"{terrain.wkt}\nR = {terrain.reach}\n", flush=True)
    print(Exhibit.of(foothold, terrain).table())


def main() -> None:
    arguments = parse_arguments()
    foothold = Foothold(arguments.foothold)
    if arguments.command == "page":
        page.write(foothold)
    elif arguments.command == "case":
        show(foothold, CASES[arguments.name].terrain())
    elif arguments.command == "random":
        show(foothold, FAMILIES[arguments.family].terrain(arguments.seed))
    else:
        print(shares(foothold, [FAMILIES[arguments.family]], arguments.count, arguments.verify))


if __name__ == "__main__":
    try:
        main()
    except (Failure, OSError) as failure:
        sys.exit(f"gallery: {failure}")
