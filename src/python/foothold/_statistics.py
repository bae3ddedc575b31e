"""What it took to compute a free space."""
from dataclasses import dataclass

from . import _native

# By fh_predicate and fh_stage.
_PREDICATES = "orientation", "incircle", "distance", "sign", "order", "same_point", "topology"
_STAGES = "doubles", "integers", "gmp", "mpfr"


@dataclass(frozen=True)
class Statistics:
    """What the command's --stats shows of a free space.

    seconds    by phase, in their order
    decisions  counts by predicate, then by the arithmetic that settled them: ["incircle"]["gmp"]
    """
    seconds: dict[str, float]
    decisions: dict[str, dict[str, int]]


def statistics_of(space: object) -> Statistics | None:
    seconds: dict[str, float] = {}
    while phase := _native.freespace_phase(space, len(seconds)):
        seconds[phase[0]] = phase[1]
    decisions = {predicate: {stage: _native.freespace_decisions(space, row, column)
                             for column, stage in enumerate(_STAGES)}
                 for row, predicate in enumerate(_PREDICATES)}
    return Statistics(seconds, decisions) if seconds else None
