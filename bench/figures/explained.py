"""The figures of doc/explain.md: each is drawn by the command that the page shows with it."""
import re
import subprocess
from pathlib import Path

from answers import Command, Mismatch


def draw(command: Command, root: Path) -> dict[str, str]:
    page = (root / "doc" / "explain.md").read_text(encoding="utf-8")
    drawn = {}
    for arguments, name in re.findall(r"^    foothold (explain .*) -o (\S+)\.svg$", page, re.M):
        done = subprocess.run([str(command.program), *arguments.split(), "--format=svg"], cwd=root,
                              text=True, capture_output=True, check=False)
        if done.returncode != 0:
            raise Mismatch(f"{arguments} failed: {done.stderr.strip()}")
        drawn[name] = done.stdout
    return drawn
