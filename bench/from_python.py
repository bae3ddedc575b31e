"""Usage: from_python.py PACKAGE-FOLDER PATIENCE ROUNDS FOOTHOLDS.csv [QUERIES.csv]

Times the package on one thread, from arrays of doubles that are already in memory. Prints the best
time, and the area or the number of queries that are outside.
"""
import importlib
import sys
import time

import numpy as np


def main(folder: str, patience: str, rounds: str, *files: str) -> None:
    sys.path.insert(0, folder)
    foothold = importlib.import_module("foothold")
    footholds, *queries = (np.loadtxt(file, delimiter=",") for file in files)
    times: list[float] = []
    with foothold.settings(threads=1):
        while not times or sum(times) < float(patience) and len(times) < int(rounds):
            start = time.perf_counter()
            space = foothold.freespace(footholds, reach=1)
            answer = (space.locate(*queries).component < 0).sum() if queries else space.area
            del space
            times.append(time.perf_counter() - start)
    print(min(times), answer)


if __name__ == "__main__":
    main(*sys.argv[1:])
