"""The free space among walls."""
import reference
from groups.rows import Rows, exponent, memory, per_edge
from session import Session


def walls(session: Session) -> Rows:
    """many walls, and a few very long ones"""
    for family in ("stones", "tiles"):
        small, large = session.terrain(family, 1e4), session.terrain(family, 1e5)
        few, many = session.freespace(small), session.freespace(large)
        session.race(few, many)
        yield per_edge(f"{large} over {small}", many, few, 1.5)
        yield memory(large, many, 2)
    stones, fenced = session.terrain("stones", 1e4), session.terrain("fenced", 1e4)
    without, with_long = session.freespace(stones), session.freespace(fenced)
    session.race(without, with_long)
    yield per_edge(f"{fenced} over {stones}", with_long, without)


def growth(session: Session) -> Rows:
    """time against the number n of walls, and the number k of walls in reach"""
    ladder = [session.terrain("stones", size) for size in (1e3, 1e4, 1e5)]
    session.race(*map(session.freespace, ladder))
    for small, large in zip(ladder, ladder[1:]):
        yield exponent(f"{small} to {large}, in n", session.freespace(large),
                       session.freespace(small), large.size / small.size, "paper: 1, and log n")
    terrain, reaches = session.terrain_of_size("stones", 300 if session.quick else 2000), (1, 2, 4)
    jobs = {reach: session.freespace(terrain, reach=reach) for reach in reaches}
    session.race(*jobs.values())
    k = {reach: reference.mean_neighbours(terrain.corners(), 2 * reach) for reach in reaches}
    for short, long in zip(reaches, reaches[1:]):
        yield exponent(f"{terrain}, in k from {k[short]:.0f} to {k[long]:.0f}", jobs[long],
                       jobs[short], k[long] / k[short], "paper: 1; ours: 2")


GROUPS = [walls, growth]
