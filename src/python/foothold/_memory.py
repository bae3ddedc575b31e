"""Stopping a call that takes too much memory, before the system or GMP ends the process."""
import math
import os
import re
import resource
import sys

_UNITS = "KMGT"
_PAGE = resource.getpagesize()
_MACHINE = os.sysconf("SC_PHYS_PAGES") * _PAGE


def size_of(typed: str) -> int | None:
    """The bytes in a text such as "500M" or "1.5G"."""
    match = re.fullmatch(rf"(\d{{1,20}}(?:\.\d{{1,20}})?) ?([{_UNITS}]?)(?:I?B)?", typed.upper())
    return int(float(match[1]) * 1024 ** (" " + _UNITS).index(match[2] or " ")) if match else None


def _number_in(path: str, pattern: bytes) -> float:
    """Infinite if there is none."""
    try:
        with open(path, "rb") as file:
            found = re.search(pattern, file.read())
    except OSError:
        return math.inf
    return int(found[1]) if found else math.inf


def resident() -> float:
    """The bytes that the process holds. Off Linux it is the most that it has held."""
    pages = _number_in("/proc/self/statm", rb" (\d+)")
    if pages < math.inf:
        return pages * _PAGE
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def default_limit() -> float:
    """Leaves a sixteenth of what is free on the machine, and of a container's allowance."""
    free = _number_in("/proc/meminfo", rb"MemAvailable: +(\d+)") * 1024
    allowed = _number_in("/sys/fs/cgroup/memory.max", rb"^(\d+)")
    return min(resident() + free * 15 / 16, allowed * 15 / 16)


def check(limit: float) -> None:
    if resident() > limit:
        raise MemoryError(f"the process holds more than {limit / 2**20:.0f} MiB: "
                          "see foothold.settings(max_memory=)")


def check_copy(size: int) -> None:
    """A broadcast array takes no memory, whatever its size, until it is copied."""
    if size > _MACHINE:
        raise MemoryError(f"the array would take {size / 2**30:.0f} GiB")
