"""What is measured. Each group times its jobs, checks their answers, and yields rows."""
from collections.abc import Callable

from groups import gaits, peers, points, python, queries, verification, walks, walls
from groups.rows import Rows
from session import Session

GROUPS: dict[str, Callable[[Session], Rows]] = {
    group.__name__: group
    for subject in (peers, points, walls, queries, walks, gaits, verification, python)
    for group in subject.GROUPS
}
