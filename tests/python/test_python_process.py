"""The package among threads, forks and other processes, at exit, and short of memory."""
import multiprocessing
import os
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

from support.command import PATIENCE, SOURCES
from support.package import foothold, scattered

TRIANGLE = [(0, 0), (4, 0), (0, 3)]
STONES = SOURCES / "doc" / "examples" / "stones.wkt"

# Daemons are in the middle of calls, with the library's threads, while the interpreter ends slowly.
# It takes several for the system to unmap their stacks.
LEAVES_DAEMONS = """
import sys, threading, time, types, foothold, numpy
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)
def compute():
    with foothold.settings(threads=4):
        while True:
            foothold.freespace(numpy.random.default_rng(1).uniform(0, 90, (20000, 2)), 1, digits=99)
for _ in range(8):
    threading.Thread(target=compute, daemon=True).start()
time.sleep(0.7)
sys.modules["slow"] = types.ModuleType("slow")
sys.modules["slow"].slow = Slow()
"""


def results() -> list:
    space = foothold.freespace(TRIANGLE, 4)
    return [space, space.plan((1, 1), (2, 1)), foothold.compare(TRIANGLE, 4, against=[(1, 1)]),
            foothold.explain(space, at=(1, 1))]


def pictures(made: list) -> list[str]:
    return [result.dumps("svg") for result in made]


def use(space) -> tuple:
    return (space.dumps("geojson"), space.edges.centre.tobytes(), space.components.area.tolist(),
            space.terrain.to_wkt(), space.plan(space.sites[0], space.sites[9]).dumps("svg"),
            len(space.components[0].faces), str(foothold.explain(space, vertex=3)), space.verify())


class Process(unittest.TestCase):
    def test_results_go_to_other_processes_and_come_back(self) -> None:
        expected = pictures(results())
        for method in ("fork", "spawn"):
            with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
                self.assertEqual(pool.submit(pictures, results()).result(), expected)
                self.assertEqual(pictures(pool.submit(results).result()), expected)
                self.assertRaisesRegex(foothold.InputError, "not positive",
                                       pool.submit(foothold.freespace, TRIANGLE, 0).result)

    def test_threads_share_all_of_a_free_space(self) -> None:
        space, start = foothold.freespace(STONES, 1), threading.Barrier(3)
        with ThreadPoolExecutor(3) as pool:
            answers = list(pool.map(lambda _: (start.wait(), use(space))[1], range(3)))
        self.assertEqual(answers, [use(foothold.freespace(STONES, 1))] * 3)

    def test_a_callback_may_call_the_package(self) -> None:
        areas = []
        with foothold.settings(
                progress=lambda *_: areas.append(foothold.freespace(TRIANGLE, 5).area)):
            foothold.freespace(scattered(100), 1)
        self.assertEqual(set(areas), {6})

    def test_a_call_that_takes_too_much_memory_raises(self) -> None:
        mesh = foothold.Delaunay(scattered(20000))
        limit = int(foothold._memory.resident()) + 30 * 2**20
        with foothold.settings(max_memory=limit):
            self.assertEqual(len(mesh.within(1)), 20000)
            self.assertRaisesRegex(MemoryError, "max_memory", mesh.within, 1000)
        with foothold.settings(max_memory="1.5M"):
            self.assertRaisesRegex(MemoryError, "2 MiB", foothold.freespace, TRIANGLE, 1)

    def test_the_interpreter_may_end_during_a_call(self) -> None:
        ended = subprocess.run([sys.executable, "-B", "-c", LEAVES_DAEMONS], timeout=PATIENCE,
                               env={**os.environ, "PYTHONPATH": Path(foothold.__file__).parents[1]},
                               capture_output=True, text=True)
        self.assertEqual((ended.returncode, ended.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
