"""What the Python package adds to the time of the library."""
import csv
import random
import subprocess

from groups.rows import Rows
from report import Row
from session import SOURCES, Session, summary, write_whole
from timing import MOST_ROUNDS, Job, require


def race_python(session: Session, command: Job, *files: object) -> tuple[float, str]:
    """Runs the command and bench/from_python.py in turn. Gives the latter's best time and answer.

    Two runs differ by more than the target allows, so all rounds are run, however long they take.
    """
    finder = SOURCES / "build-aux" / "find_python.sh"
    python = subprocess.run(["sh", finder], capture_output=True, text=True).stdout.strip()
    require(bool(python), "no Python has both its headers and NumPy")
    line = [python, "-B", SOURCES / "bench" / "from_python.py", session.build / "python", *files]
    times = []
    for _ in range(MOST_ROUNDS if session.patience else 1):
        command.run()
        seconds, answer = subprocess.check_output(list(map(str, line)), text=True).split()
        times.append(float(seconds))
    return min(times), answer


def python(session: Session) -> Rows:
    """calls from Python on arrays, against the command on files"""
    terrain = session.terrain("medium", 1e6)
    command = session.freespace(terrain)
    seconds, area = race_python(session, command, terrain.path)
    session.check(summary(command).has_area(float(area), 1e-6), "Python finds the command's area",
                  terrain)
    yield Row(f"{terrain} from an array: time", seconds / command.seconds, seconds, command,
              at_most=1.1)

    terrain = session.terrain("medium", 1e4)
    side, anywhere = terrain.side(), random.Random(1).uniform
    queries = session.scratch / "python-queries.csv"
    count = session.size(1e6)
    write_whole(queries, (f"{anywhere(0, side):.4f},{anywhere(0, side):.4f}" for _ in range(count)))
    command = session.foothold("locate", terrain, "--points", queries)
    seconds, outside = race_python(session, command, terrain.path, queries)
    theirs = sum(row["where"] == "outside" for row in csv.DictReader(command.answer().splitlines()))
    # As doubles, the few queries that lie on the boundary may fall on either side.
    session.check(abs(int(outside) - theirs) <= count / 1e4,
                  "Python finds as many queries outside as the command", terrain)
    yield Row(f"{count:,} queries from an array in {terrain}: time", seconds / command.seconds,
              seconds, command, at_most=1.1)


GROUPS = [python]
