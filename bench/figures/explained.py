"""The figures of doc/explain.md: each is drawn by the command that the page shows with it."""
import re
from pathlib import Path

from answers import Command


def draw(command: Command, root: Path) -> dict[str, str]:
    page = (root / "doc" / "explain.md").read_text(encoding="utf-8")
    drawn = {}
    for arguments, name in re.findall(r"^    foothold (explain .*) -o (\S+)\.svg$", page, re.M):
        drawn[name] = command.text(f"{arguments} --format=svg", root)
    return drawn
