"""Usage: from_python.py PACKAGE-FOLDER FOOTHOLDS.csv [QUERIES.csv]

Times the package's first call on one thread, from arrays of doubles that are already in memory.
Prints the time, and the area or the number of queries that are outside.
"""
import importlib
import sys
import time

import numpy as np


def main(folder: str, *files: str) -> None:
    sys.path.insert(0, folder)
    foothold = importlib.import_module("foothold")
    footholds, *queries = (np.loadtxt(file, delimiter=",") for file in files)
    with foothold.settings(threads=1):
        start = time.perf_counter()
        space = foothold.freespace(footholds, reach=1)
        answer = (space.locate(*queries).component < 0).sum() if queries else space.area
        del space
        print(time.perf_counter() - start, answer)


if __name__ == "__main__":
    main(*sys.argv[1:])
