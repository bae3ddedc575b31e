"""Redraws the figures of the manual from what the command answers."""
import argparse
import sys
from pathlib import Path

import carriers
import envelopes
import explained
import ford
import pipeline
import stability
import stuck_and_gate
from answers import Command, Mismatch

ROOT = Path(__file__).resolve().parents[2]
FIGURES = {"stability": stability.draw, "pipeline": pipeline.draw, "envelopes": envelopes.draw,
           "carriers": carriers.draw, "stuck-and-gate": stuck_and_gate.draw}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--foothold", type=Path, default=ROOT / "build" / "foothold",
                        metavar="PROGRAM", help="the command to run (default: build/foothold)")
    parser.add_argument("--into", type=Path, default=ROOT / "doc" / "figures", metavar="FOLDER",
                        help="where to write them (default: doc/figures)")
    arguments = parser.parse_args()
    command = Command(arguments.foothold)
    try:
        drawn = {name: draw(command).svg() for name, draw in FIGURES.items()}
        drawn |= explained.draw(command, ROOT)
        drawn["ford"] = ford.draw(command, ROOT)
        for name, svg in drawn.items():
            (arguments.into / f"{name}.svg").write_text(svg, encoding="utf-8")
    except (Mismatch, OSError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
