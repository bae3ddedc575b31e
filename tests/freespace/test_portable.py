"""The portable lanes write the bytes that the processor's own do."""
import os
import random
import unittest

from support.command import CommandTest


class Portable(CommandTest):
    def check(self, count: int, side: float, digits: int) -> None:
        rng = random.Random(int(os.environ.get("FOOTHOLD_SEED", 1)))
        self.put("points.csv", "".join(
            f"{rng.uniform(0, side):.{digits}f},{rng.uniform(0, side):.{digits}f}\n"
            for _ in range(count)))
        self.compare("points.csv")

    def compare(self, name: str) -> None:
        line = f"freespace {name} -r 1 --format json"
        own, portable = (self.succeed(line, env={**os.environ, "FOOTHOLD_PORTABLE": value})
                         for value in ("", "1"))
        self.assertIn('"circle"', own)
        self.assertTrue(own == portable, "the outputs differ")

    def test_sparse(self) -> None:
        self.check(2000, 45, 12)

    def test_many_ties(self) -> None:
        self.check(2000, 28, 1)

    def test_dense(self) -> None:
        self.check(6000, 9, 12)

    def test_walls(self) -> None:
        rng = random.Random(int(os.environ.get("FOOTHOLD_SEED", 1)))
        starts = [(rng.uniform(0, 20), rng.uniform(0, 20)) for _ in range(300)]
        self.put("walls.wkt", "".join(
            f"LINESTRING ({x} {y}, {x + rng.uniform(-1, 1)} {y + rng.uniform(-1, 1)})\n"
            for x, y in starts))
        self.compare("walls.wkt")


if __name__ == "__main__":
    unittest.main()
