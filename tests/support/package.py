"""Imports the Python package that `make check` built, or else ends the test as skipped.

With FOOTHOLD_INSTALLED set, it is the package that is installed in this interpreter.
"""
import importlib.util
import os
import sys
import unittest
import warnings

from support.command import BUILD

if not os.environ.get("FOOTHOLD_INSTALLED"):
    if not (BUILD / "python" / "foothold" / "_native.abi3.so").exists():
        print(f"SKIPPED {os.path.basename(sys.argv[0])}: needs Python 3.10 with its headers and "
              "NumPy, and a build with shared libraries")
        sys.exit(77)
    if b"san_init" in (BUILD / "python" / "foothold" / "_native.abi3.so").read_bytes() \
            and "LD_PRELOAD" not in os.environ:
        print(f"SKIPPED {os.path.basename(sys.argv[0])}: Python cannot load a sanitized library")
        sys.exit(77)
    sys.path.insert(0, str(BUILD / "python"))

os.environ["MPLBACKEND"] = "agg"
foothold = importlib.import_module("foothold")
np = importlib.import_module("numpy")
warnings.filterwarnings("error", category=foothold.Note)


def needs(*modules: str):
    return unittest.skipUnless(all(map(importlib.util.find_spec, modules)),
                               f"needs {' and '.join(modules)}")


def scattered(count: int):
    """Random footholds, about eight to a disk of radius 1."""
    return np.random.default_rng(count).uniform(0, (count * 0.4) ** 0.5, (count, 2))
