"""Builds the Python extension with the library linked in, without autotools.

The library's sources are those that the sources.am files list. CC, CPPFLAGS, CFLAGS and LDFLAGS
mean what they do for configure.
"""
import os
import re
import shlex
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

VERSION = re.findall(r"AC_INIT\(\[foothold\], \[(.*?)\]", Path("configure.ac").read_text())[0]
INCLUDES = ["include", "src", "."]
LIBRARIES = {"yajl": "yajl/yajl_parse.h", "flint": "flint/flint.h", "mpfr": "mpfr.h",
             "gmp": "gmp.h"}


def listed(variable: str, makefile: str = "GNUmakefile.am") -> Iterator[str]:
    """The C files that a makefile and those it includes add to a variable."""
    for line in Path(makefile).read_text().replace("\\\n", " ").splitlines():
        words = line.split()
        if words[:1] == ["include"] and words[1].startswith(("src/", "predicates/")):
            yield from listed(variable, words[1])
        elif words[:2] == [variable, "+="]:
            yield from (word for word in words if word.endswith(".c"))


def builds() -> dict[str, list[str]]:
    """The macros of each further build of float_sources, by the name of its library."""
    makefile = Path("GNUmakefile.am").read_text()
    rules = re.findall(r"^lib(\w+)_la_CPPFLAGS = \S+ (.*)", makefile, re.M)
    return {name: macros.split() for name, macros in rules}


def words_of(variable: str, otherwise: str = "") -> list[str]:
    return shlex.split(os.environ.get(variable, otherwise))


def compile_command() -> list[str]:
    """Python's own CFLAGS are left out: they know nothing of what exactness needs."""
    given = [*words_of("CC", sysconfig.get_config_var("CC") or "cc"), *words_of("CPPFLAGS"), "-O2",
             *words_of("CFLAGS")]
    rules = Path("m4/foothold.m4").read_text()
    inexact = re.findall(r"-[\w=-]+", rules.partition("AS_CASE([$fh_flag],")[2].partition("]")[0])
    for flag in set(given + words_of("LDFLAGS")).intersection(inexact):
        sys.exit(f"foothold cannot be exact under {flag}: build without it")
    features = ["-D_POSIX_C_SOURCE=200809L"] if sys.platform == "linux" else []
    return [*given, *(f"-I{folder}" for folder in INCLUDES), *features,
            f'-DPACKAGE_VERSION="{VERSION}"', "-std=c11", "-pthread", "-fPIC", "-fno-math-errno",
            "-fvisibility=hidden", "-Werror=implicit-function-declaration", "-ffp-contract=off"]


def check_requirements(command: list[str]) -> None:
    if sys.maxsize < 2**63 - 1 or os.name != "posix":
        sys.exit("foothold needs 64-bit longs and pointers, which 32-bit systems and Windows lack")
    for library, header in LIBRARIES.items():
        if subprocess.run([*command, "-E", "-x", "c", "-"], input=f"#include <{header}>", text=True,
                          stdout=subprocess.DEVNULL).returncode:
            sys.exit(f"foothold needs {library.upper()}. On Debian: apt install "
                     + " ".join(f"lib{name}-dev" for name in LIBRARIES))


class BuildWithLibrary(build_ext):
    """Compiles the library first, on all cores."""

    def build_extension(self, ext: Extension) -> None:
        command = compile_command()
        check_requirements(command)
        macros: dict[str, list[str]] = {"exact": [], **builds()}
        jobs = [(source, "exact") for source in listed("core_sources")]
        jobs += [(source, build) for source in listed("float_sources") for build in macros]

        def compile_one(job: tuple[str, str]) -> str:
            source, build = job
            target = Path(self.build_temp, build, source).with_suffix(".o")
            target.parent.mkdir(parents=True, exist_ok=True)
            subprocess.run([*command, *macros[build], "-c", source, "-o", target], check=True)
            return str(target)

        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
        with ThreadPoolExecutor(cores) as pool:
            ext.extra_objects = list(pool.map(compile_one, sorted(set(jobs))))
        self.force = True
        super().build_extension(ext)


setup(
    version=VERSION,
    ext_modules=[Extension(
        "foothold._native",
        sorted(map(str, Path("src/python/native").glob("*.c"))),
        include_dirs=INCLUDES,
        libraries=[*LIBRARIES, "m"],
        extra_compile_args=["-std=c11", "-fvisibility=hidden"],
        # A libfoothold of another version in the same process must not take over our calls.
        extra_link_args=["-pthread", *["-Wl,-Bsymbolic"] * (sys.platform == "linux")],
        py_limited_api=True)],
    cmdclass={"build_ext": BuildWithLibrary},
    options={"build": {"build_base": "build-python"}, "bdist_wheel": {"py_limited_api": "cp310"}},
)
