"""Runs whole processes, and keeps the best time of each."""
import math
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

MOST_ROUNDS = 7
TIMED_OUT = 128 + signal.SIGALRM


class Failure(Exception):
    """A program failed, or what it computed is wrong."""


class TimedOut(Failure):
    """A program was stopped at its time limit."""


def require(truth: bool, complaint: str) -> None:
    if not truth:
        raise Failure(complaint)


@dataclass
class Job:
    """A command, and what its runs so far have shown."""

    command: tuple[str, ...]
    meter: Path
    time_limit: float
    may_say_no: bool = False  # whether exit status 1 is an answer
    runs: int = 0
    spent: float = 0
    seconds: float = math.inf
    peak_bytes: int = 0
    status: int = 0
    output: str = ""
    messages: str = ""

    def run(self) -> None:
        with tempfile.NamedTemporaryFile("r") as usage:
            meter = (str(self.meter), usage.name, str(math.ceil(self.time_limit)))
            done = subprocess.run(meter + self.command, capture_output=True, text=True)
            measured = usage.read()
        line = " ".join(self.command)
        if done.returncode == TIMED_OUT:
            raise TimedOut(f"{line}: not done in {self.time_limit:g} s")
        require(done.returncode == 0 or (done.returncode == 1 and self.may_say_no),
                f"{line}: exit status {done.returncode}: {done.stderr or done.stdout}")
        require(not self.runs or done.stdout == self.output, f"{line}: two runs differ")
        seconds, kibibytes = map(float, measured.split())
        self.runs += 1
        self.spent += seconds
        self.seconds = min(self.seconds, seconds)
        self.peak_bytes = max(self.peak_bytes, int(1024 * kibibytes))
        self.status, self.output, self.messages = done.returncode, done.stdout, done.stderr

    def answer(self) -> str:
        if not self.runs:
            self.run()
        return self.output


def race(jobs: tuple[Job, ...], patience: float) -> None:
    """Runs the jobs in turn, so that all meet the same drift, until each has had its seconds."""
    for _ in range(MOST_ROUNDS):
        for job in jobs:
            if not job.runs or job.spent < patience:
                job.run()
