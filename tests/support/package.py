"""Imports the Python package that `make check` built, or else ends the test as skipped.

With FOOTHOLD_INSTALLED set, it is the package that is installed in this interpreter.
"""
import importlib.util
import os
import re
import subprocess
import sys
import unittest
import warnings

from support.command import BUILD

EXTENSION = BUILD / "python" / "foothold" / "_native.abi3.so"


def skip(reason: str) -> None:
    print(f"SKIPPED {os.path.basename(sys.argv[0])}: {reason}")
    sys.exit(77)


def start_again_with_sanitizer() -> None:
    """AddressSanitizer must be loaded first, and with it the C++ library that modules throw by.

    Python's own allocator would hide overruns of our arrays, and Python frees little at its end.
    """
    linked = subprocess.run(["ldd", EXTENSION], capture_output=True, text=True).stdout
    runtime = re.search(r"/\S*/libasan\.so\S*", linked)
    if not runtime:
        skip("Python can load no sanitized library but that of GCC's AddressSanitizer")
    os.execve(sys.executable, sys.orig_argv, {
        **os.environ, "LD_PRELOAD": f"{runtime[0]} libstdc++.so.6", "PYTHONMALLOC": "malloc",
        "ASAN_OPTIONS": "detect_leaks=0:allocator_may_return_null=1"})


if not os.environ.get("FOOTHOLD_INSTALLED"):
    if not EXTENSION.exists():
        skip("needs Python 3.10 with its headers and NumPy, and a build with shared libraries")
    if b"san_init" in EXTENSION.read_bytes() and "LD_PRELOAD" not in os.environ:
        start_again_with_sanitizer()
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
