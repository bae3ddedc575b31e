"""Fills in page.in, and writes the manual page and its pictures, and the package's copy."""
import textwrap
from pathlib import Path
from string import Template

import playable
from cases import CASES, FOLDER, GROUPS, Case
from families import FAMILIES
from pictures import picture
from tables import Exhibit, shares, table
from trial import Foothold, Verdict

SEEDS = 300


def prose(text: str) -> str:
    return "\n\n".join(block if block.startswith("|") else
                       textwrap.fill(block, 100, break_on_hyphens=False)
                       for block in text.split("\n\n"))


def section(case: Case, exhibit: Exhibit) -> str:
    return "\n\n".join((
        f"### {case.name}",
        prose(case.about),
        f"[Input](gallery/{case.name}.wkt), with R = {case.reach}:",
        f"```text\n{case.terrain().wkt}```",
        f'<img src="gallery/{case.name}.svg" width="440" alt="Free space: {case.tie}">',
        exhibit.table()))


def score(exhibits: dict[str, Exhibit]) -> str:
    right = [(each.typed.verdict == Verdict.RIGHT, each.turned.verdict == Verdict.RIGHT)
             for each in exhibits.values()]
    typed, turned = map(sum, zip(*right))
    return prose(f"Of these {len(right)} terrains, floats get {typed} right as typed, {turned} "
                 f"when turned, and {sum(map(all, right))} both ways. In the pictures, terrain is "
                 "grey or black, free space is pale blue, antennas and isolated points are red, "
                 "and the key names what [`explain`](explain.md) adds.")


def text(foothold: Foothold) -> str:
    exhibits = {name: Exhibit.of(foothold, case.terrain()) for name, case in CASES.items()}
    groups = []
    for group in GROUPS:
        groups += [f"## {group.title}", prose(group.about)]
        groups += [section(case, exhibits[case.name]) for case in group.cases]
    return Template(Path(__file__).with_name("page.in").read_text(encoding="utf-8")).substitute(
        score=score(exhibits),
        index=table(("terrain", "what is special", "float", "float, turned"),
                    ((f"[{name}](#{name})", CASES[name].tie, each.typed.verdict.value,
                      each.turned.verdict.value) for name, each in exhibits.items())),
        count=SEEDS,
        shares=shares(foothold, FAMILIES.values(), SEEDS, verify=False),
        families=table(("family", "terrain"),
                       ((f"`{name}`", family.about) for name, family in FAMILIES.items())),
        groups="\n\n".join(groups))


def write(foothold: Foothold) -> None:
    """Computes everything first, so that a failure leaves the old page and pictures."""
    files = {FOLDER / f"{name}.svg": picture(foothold, case)
             for name, case in CASES.items()}
    files[FOLDER.with_suffix(".md")] = text(foothold)
    files[playable.FILE] = playable.text()
    for path, content in files.items():
        path.write_text(content, encoding="utf-8")
