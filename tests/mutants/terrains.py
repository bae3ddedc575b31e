"""The terrains that mutants are tried on: tests/cases, and small random ones full of ties."""
import json
import random

from stress.families import FAMILIES
from stress.terrain import UNITS, line, made_exact, point, wkt
from support.command import CASES


def about_one_point(rng):
    """Footholds one reach from the origin, which may be isolated; perhaps with the wall code."""
    footholds = [point(p) for p in rng.sample(UNITS, rng.randint(3, 4))]
    return footholds + [line((9, 0), (10, 0))] * (rng.random() < 0.3), "1"


DRAWN = [about_one_point, *(FAMILIES[name] for name in (
    "grid_mixture", "ladders", "pythagorean", "word_sizes", "nudged", "float_mixture",
    "rotated_grid"))]


def terrains(folder, seed, count):
    """Each as the arguments that name it and its reach. The random ones are written to `folder`."""
    for case in map(json.loads, (CASES / "expected.jsonl").read_text().splitlines()):
        yield str(CASES / case["file"]), "--reach", case["reach"]
    for number in range(count):
        family = DRAWN[number % len(DRAWN)]
        terrain, reach = family(random.Random(f"{seed} {number}"))
        path = folder / f"{family.__name__}-{seed}-{number}.wkt"
        path.write_text(wkt(made_exact(terrain)))
        yield str(path), "--reach", reach
