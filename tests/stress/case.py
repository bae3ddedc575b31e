"""The checks that one terrain goes through."""
import collections
import csv
import json
from fractions import Fraction as Fr

from stress import queries, validity
from stress.oracle import Oracle
from stress.terrain import line, mapped, pair, turned_exactly, wkt

CHECKS = {
    "float": "float arithmetic, which may be wrong, neither crashes nor hangs",
    "verify": "verify accepts the free space",
    "motion": "an exactly rotated, mirrored and moved copy has the same counts and area",
    "far-wall": "points keep their counts and area when a far wall switches them to the wall code",
    "geojson": "the saved result loads, and its GeoJSON is valid (by Shapely, if installed)",
    "locate": "locate agrees with the definition at ties and beside the boundary",
    "plan": "located points of one component are joined, as verify and the definition confirm",
}
COUNTS = ("components", "holes", "isolated_points", "vertices", "edges", "circle_edges")
MOST_STEPS_REPLAYED = 300
LONGEST_WALK = 100  # in reaches
TOO_MANY_STEPS = "every walk has too many steps: at least"  # the one limit that is a proof


class Case:
    def __init__(self, runner, terrain, reach, rng):
        self.run, self.folder, self.faults = runner.run, runner.folder, runner.faults
        self.terrain, self.reach, self.rng = terrain, reach, rng
        self.tally = collections.Counter()
        self.reach_is_root = reach.startswith("sqrt(")
        self.unit = Fr(1) if self.reach_is_root else Fr(reach)
        self.oracle = Oracle(terrain, Fr(reach[5:-1]) if self.reach_is_root else self.unit**2)
        self.corners = sorted({p for _, rings in terrain for ring in rings for p in ring})
        self.only_points = all(kind == "POINT" for kind, _ in terrain)

    def read(self, name, **options):
        return json.loads((self.folder / name).read_text(), **options)

    def compare(self, name, terrain, ours, **added):
        (self.folder / name).write_text(wkt(terrain))
        output = self.run("freespace", name, "--reach", self.reach, "--summary", "--format", "json")
        if output is None:
            return
        theirs = json.loads(output)["summary"]
        (low, high), (other_low, other_high) = (map(Fr, s["area"]) for s in (ours, theirs))
        if (any(ours[count] + added.get(count, 0) != theirs[count] for count in COUNTS)
                or high < other_low or other_high < low):
            self.faults.append(f"{name}: {ours} becomes {theirs}")

    def far_wall(self, summary):
        x, y = self.corners[-1][0] + 10 * self.unit, self.corners[-1][1]
        self.compare("far.wkt", self.terrain + [line((x, y), (x + self.unit, y))], summary,
                     components=1, vertices=2, edges=1)

    def geojson(self):
        if self.unit <= 1e-100 or max(abs(v) for p in self.corners for v in p) >= 1e100:
            return
        written = self.run("freespace", "free.json", "-o", "free.geojson") is not None
        if written and validity.AVAILABLE:
            for feature in self.read("free.geojson")["features"]:
                if fault := validity.fault(feature["geometry"]):
                    self.faults.append(f"geojson: {fault}")

    def locate(self, space):
        """Returns the stable queries, as a list for each component."""
        integers = list(map(self.oracle.integers, self.corners))
        points = [*queries.among_footholds(self.rng, self.corners, integers, self.unit),
                  *queries.beside_boundary(self.rng, space, self.unit)]
        (self.folder / "q.csv").write_text("x,y\n" + "".join(pair(p) + "\n" for p in points))
        output = self.run("locate", "free.json", "--points", "q.csv")
        rows = list(csv.DictReader((output or "").splitlines()))
        if output is not None and len(rows) != len(points):
            self.faults.append(f"locate: {len(rows)} answers to {len(points)} queries")
        stable = collections.defaultdict(list)
        for p, row in dict(zip(points, rows)).items():
            self.tally["queries"] += 1
            if self.oracle.is_stable(p) == (row["where"] == "outside"):
                self.faults.append(f"locate: {pair(p)} is said to be {row['where']}")
            elif row["where"] != "outside":
                stable[row["component"]].append(p)
        return list(stable.values())

    def plan(self, name, start, goal):
        if abs(start[0] - goal[0]) + abs(start[1] - goal[1]) >= LONGEST_WALK * self.unit:
            return
        words = ("plan", "free.json", "--from", pair(start), "--to", pair(goal), "-o", name)
        self.tally["plans"] += 1
        if self.run(*words, allowed=(0, 1), excuse=TOO_MANY_STEPS) is None:
            return
        plan, fault = self.read(name), None
        if plan["status"] == "found":
            self.tally["walks"] += 1
            if len(plan["steps"]) < MOST_STEPS_REPLAYED:
                fault = self.oracle.walk_fault(start, goal, plan["steps"])
        elif self.only_points or plan["status"] != "no_finite_gait":
            fault = plan["status"]
        if fault:
            self.faults.append(f"{' '.join(words)}: {fault}")
        self.run("verify", name)

    def check(self, checks):
        (self.folder / "terrain.wkt").write_text(wkt(self.terrain))
        (self.folder / "reach").write_text(self.reach + "\n")
        compute = ("freespace", "terrain.wkt", "--reach", self.reach)
        if "float" in checks:
            self.run(*compute, "--arithmetic", "float", "--summary", allowed=(0, 1))
        if self.run(*compute, "-o", "free.json") is None:
            return
        space = self.read("free.json", parse_float=str)
        if "verify" in checks:
            self.run("verify", "free.json")
        # Drawn in any case, so that skipping the check does not change the queries.
        turned = turned_exactly(self.rng, self.terrain)
        if "motion" in checks:
            dx, dy = self.unit / 7, -3 * self.unit
            self.compare("moved.wkt", mapped(turned, lambda x, y: (y + dx, x + dy)),
                         space["summary"])
        if "far-wall" in checks and self.only_points and not self.reach_is_root:
            self.far_wall(space["summary"])
        if "geojson" in checks:
            self.geojson()
        groups = [g for g in self.locate(space) if len(g) > 1] if "locate" in checks else []
        for n in range(2 if groups and "plan" in checks else 0):
            self.plan(f"plan{n}.json", *self.rng.sample(self.rng.choice(groups), 2))
