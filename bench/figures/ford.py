"""The tutorial's quadruped at the ford, as the command itself draws it."""
from pathlib import Path

from answers import Command

ARGUMENTS = ("plan doc/examples/ford.wkt --reach 0.3 --margin 0.02 --from 0,0 --to 3.45,0 "
             "--hips 0.2,0.12,0.2,-0.12,-0.2,0.12,-0.2,-0.12 --format svg")


def draw(command: Command, root: Path) -> str:
    return command.text(ARGUMENTS, root)
