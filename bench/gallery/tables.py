"""The gallery's tables, in Markdown. The page and the commands that reproduce it share them."""
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from families import Family
from terrain import Terrain
from trial import Failure, Foothold, Trial, Verdict, judge


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


@dataclass(frozen=True)
class Exhibit:
    """A terrain tried as typed and turned, both exact results verified."""
    typed: Trial
    turned: Trial
    failures: tuple[str, str]  # as typed and turned: the first difference and its wrong decision

    @staticmethod
    def of(foothold: Foothold, terrain: Terrain) -> "Exhibit":
        typed, turned = (foothold.trial(each, verify=True) for each in (terrain, terrain.turned()))
        if judge(typed.exact, turned.exact, float(terrain.reach)) != Verdict.RIGHT:
            raise Failure(f"a rotation changes the exact answer for\n{terrain.wkt}")
        failures = foothold.failure(terrain), foothold.failure(terrain.turned())
        return Exhibit(typed, turned, failures)

    def table(self) -> str:
        exact = self.typed.exact.cells()
        rows = [["exact", *exact, "verified"]]
        for label, trial in (("float", self.typed), ("float, turned", self.turned)):
            cells = trial.floats.cells() if trial.floats else ["-"] * len(exact)
            rows.append([label, *cells, trial.verdict.value])
        counts = table(("arithmetic", "components", "holes", "isolated points", "vertices", "edges",
                        "area", "verdict"), rows)
        return "\n\n".join([counts, *(f"{label}:\n\n```text\n{failure}\n```" for label, failure
                                      in zip(("As typed", "Turned"), self.failures) if failure)])


def share_row(foothold: Foothold, family: Family, count: int, verify: bool) -> list[str]:
    verdicts = []
    for seed in range(count):
        try:
            verdicts.append(foothold.trial(family.terrain(seed), verify).verdict)
        except Failure as failure:
            raise Failure(f"{family.name}, seed {seed}: {failure}") from failure
    tallies = [verdicts.count(verdict) for verdict in Verdict]
    wrong = verdicts.count(Verdict.WRONG_COUNTS) + verdicts.count(Verdict.OPEN)
    first = [str(verdicts.index(verdict)) if verdict in verdicts else "-"
             for verdict in (Verdict.WRONG_COUNTS, Verdict.OPEN)]
    return [f"`{family.name}`", f"{100 * wrong / count:.1f}%", *map(str, tallies), ", ".join(first)]


def shares(foothold: Foothold, families: Iterable[Family], count: int, verify: bool) -> str:
    return table(("family", "topology wrong", *(verdict.value for verdict in Verdict),
                  "first seeds"),
                 (share_row(foothold, family, count, verify) for family in families))
