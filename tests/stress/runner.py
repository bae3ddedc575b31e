"""Runs the command on one thread within limits, and records what fails or is slow."""
import contextlib
import resource
import signal
import subprocess

MOST_BYTES = 6 * 10**9


def children_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


class Runner:
    """Times are of the CPU, so that other work on the machine makes no fault."""

    def __init__(self, foothold, folder, time_limit, slow_seconds):
        self.foothold, self.folder = foothold, folder
        self.time_limit, self.slow_seconds = time_limit, slow_seconds
        self.faults, self.slow, self.excused = [], [], 0

    def attempt(self, *words):
        """The exit status, standard output and standard error."""
        # Setting the limit from outside lets Python use vfork, which is far cheaper than fork.
        with subprocess.Popen([self.foothold, *words, "--threads", "1", "--max-memory",
                               str(MOST_BYTES)], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            with contextlib.suppress(ProcessLookupError):
                resource.prlimit(process.pid, resource.RLIMIT_CORE, (0, 0))
                resource.prlimit(process.pid, resource.RLIMIT_CPU,
                                 (self.time_limit, self.time_limit + 1))
            try:
                output, messages = process.communicate(timeout=20 * self.time_limit)
            except subprocess.TimeoutExpired:
                process.kill()
                output, messages = process.communicate()
        return process.returncode, output, messages

    def run(self, *words, allowed=(0,), excuse=None):
        """The standard output, or None after a fault. Exit 3 is no fault, but gives None too, if
        its message holds `excuse`."""
        start, command = children_seconds(), " ".join(words)
        status, output, messages = self.attempt(*words)
        seconds = children_seconds() - start
        if status in (-signal.SIGXCPU, -signal.SIGKILL):
            self.faults.append(f"stopped after {seconds:.0f} s: {command}")
            return None
        if seconds > self.slow_seconds:
            self.slow.append(f"{seconds:.1f} s: {command}")
        if status == 3 and excuse and excuse in messages:
            self.excused += 1
            return None
        if status not in allowed:
            self.faults.append(f"exit {status}: {command}: {(messages or output).strip()[:200]}")
            return None
        return output
