"""The table of results, as Markdown and as CSV, and the machine that it was measured on."""
import csv
import os
import platform
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from timing import Job

STAGES = ("doubles", "integers", "MPFR", "GMP")
COLUMNS = ("group", "work", "measured", "target", "holds", "time, s", "against, s", "peak MB",
           *(f"{stage} %" for stage in STAGES))

# A row as it is printed, by column.
Record = dict[str, str]


@dataclass(frozen=True)
class Row:
    work: str
    value: float
    ours: Job | float  # a whole process, or seconds measured inside one
    against: Job | float | None = None
    at_least: float | None = None
    at_most: float | None = None
    beside: str = ""  # what to compare the value with, where there is no target

    def target(self) -> tuple[str, bool | None]:
        if self.at_least is not None:
            return f"≥ {self.at_least:g}", self.value >= self.at_least
        if self.at_most is not None:
            return f"≤ {self.at_most:g}", self.value <= self.at_most
        return self.beside, None

    def cells(self, judged: bool) -> list[str]:
        target, holds = self.target()
        verdict = "" if holds is None or not judged else "yes" if holds else "NO"
        cells = [self.work, format_value(self.value), target, verdict]
        for timed in (self.ours, self.against):
            seconds = timed.seconds if isinstance(timed, Job) else timed
            cells.append("" if seconds is None else format_value(seconds))
        if not isinstance(self.ours, Job):
            return cells + [""] * (1 + len(STAGES))
        return cells + [f"{self.ours.peak_bytes / 1e6:.0f}", *stage_shares(self.ours)]


def format_value(value: float) -> str:
    return f"{value:.0f}" if value >= 99.95 else f"{value:#.3g}"


def stage_shares(job: Job) -> list[str]:
    """From the counts that --stats prints, so that a rare stage does not round to none."""
    line = re.search(r"^all((?: +\d+)+)$", job.messages, re.MULTILINE)
    if not line:
        return [""] * len(STAGES)
    counts = [int(count) for count in line[1].split()]
    shares = (100 * count / sum(counts) for count in counts)
    return ["0" if not share else "<0.01" if share < 0.01 else f"{share:.2f}" for share in shares]


def markdown(rows: list[list[str]], columns: tuple[str, ...] = COLUMNS) -> str:
    widths = [max(map(len, column)) for column in zip(columns, *rows)]
    lines = [list(columns), ["-" * width for width in widths], *rows]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def write_csv(path: Path, rows: list[list[str]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])


def first_line(*command: str) -> str:
    return subprocess.check_output(command, text=True).partition("\n")[0]


def processor() -> str:
    about = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)", about.read_text() if about.exists() else "", re.M)
    return model[1] if model else platform.machine()


def system() -> str:
    try:
        return platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        return platform.system()


def setting(build: Path) -> list[str]:
    """The hardware, and the versions that the programs themselves report."""
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    flags = re.search(r"^CFLAGS = (.*)", (build / "GNUmakefile").read_text(), re.MULTILINE)
    ours, cgal, geos = (first_line(str(build / program), "--version")
                        for program in ("foothold", "bench/arrangement", "bench/triangles"))
    return [f"Machine: {processor()}, {os.cpu_count()} cores, {memory / 1e9:.0f} GB; {system()}.",
            f"Ours: {ours}, `CFLAGS={flags[1] if flags else ''}`; "
            f"{first_line(str(build / 'bench/versions'))}.",
            f"Peers: {cgal}; {geos}."]
