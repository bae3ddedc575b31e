"""Planning."""
import csv
from collections import Counter

from groups.rows import Rows, slowdown
from session import Session, Terrain, write_whole
from timing import require


def far_ends(session: Session, terrain: Terrain) -> tuple[str, str]:
    """The two ends of the terrain's diagonal, or as near to them as the main component comes."""
    side = terrain.side()
    diagonal = session.scratch / "diagonal.csv"
    write_whole(diagonal, (f"{side * i / 1000:.2f},{side * i / 1000:.2f}" for i in range(1000)))
    located = session.foothold("locate", terrain, "--points", diagonal).answer()
    inside = [row for row in csv.DictReader(located.splitlines()) if row["where"] == "inside"]
    require(bool(inside), f"{terrain}: nothing on the diagonal is stable")
    main = Counter(row["component"] for row in inside).most_common(1)[0][0]
    ends = [f"{row['x']},{row['y']}" for row in inside if row["component"] == main]
    return ends[0], ends[-1]


def plan(session: Session) -> Rows:
    """crossing a terrain against computing its free space"""
    terrain, saved = session.terrain("medium", 1e5), session.scratch / "plan.json"
    start, goal = far_ends(session, terrain)
    walk = session.foothold("plan", terrain, "--from", start, "--to", goal, "-o", saved)
    space = session.freespace(terrain)
    session.race(walk, space)
    session.verification(walk, saved, f"the plan from ({start}) to ({goal}) on {terrain}")
    yield slowdown(f"{terrain}, plan over free space", walk, space, 2)


GROUPS = [plan]
