"""Checks the shape of the source: includes point one way, and no name is defined twice.

The order of the folders is that of the first table in doc/architecture.md, so that the page cannot
fall behind the tree.
"""
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

TOP = Path(__file__).resolve().parents[1]
NAME = r"((?:fh|FH)_\w+)"
COMMENTS_AND_STRINGS = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'""",
                                  re.S)
# These rely on the layout that clang-format gives: only a definition starts in the first column.
DEFINITIONS = {
    "macro": re.compile(rf"^#define {NAME}\b(?! FH_BUILD_NAME)", re.M),
    "tag": re.compile(rf"^(?:typedef )?(?:struct|union|enum) {NAME} \{{", re.M),
    "type": re.compile(rf"^\}} {NAME};|^typedef (?!struct \w+ \w+;)[^;\n]*?[ *]{NAME}(?:;|\)\()",
                       re.M),
    "function": re.compile(rf"^(?:\w[^\n(;=]*[ *])?{NAME}\([^;{{}}]*\)\n\{{", re.M),
}
ENUMERATION = re.compile(r"\benum\b[^;{}()]*\{([^}]*)\}")


def sources() -> dict[str, str]:
    """The text of each C file of the library and the command, by path."""
    listed = subprocess.check_output(
        ["git", "ls-files", "--cached", "--others", "--exclude-standard", "include", "predicates",
         "src"], cwd=TOP, text=True).split()
    return {path: (TOP / path).read_text(encoding="utf-8") for path in listed
            if path.endswith((".c", ".h")) and (TOP / path).exists()}


def folder_ranks() -> dict[str, int]:
    page = (TOP / "doc" / "architecture.md").read_text(encoding="utf-8")
    folders = re.findall(r"^\| `((?:include|predicates|src)[\w/]*)` \|", page, re.M)
    return {folder: rank for rank, folder in enumerate(folders)}


def included(text: str) -> list[str]:
    return [name if name.startswith("predicates/") else f"src/{name}"
            for name in re.findall(r'^#include "(.*)"', text, re.M)]


def folder_of(path: str) -> str:
    return path.rpartition("/")[0]


def include_faults(files: dict[str, str]) -> Iterator[str]:
    ranks = folder_ranks()
    folders = {folder_of(path) for path in files}
    for folder in sorted(folders ^ set(ranks)):
        yield f"doc/architecture.md: {folder} is {'not listed' if folder in folders else 'gone'}"
    for path, text in files.items():
        for header in included(text):
            if ranks.get(folder_of(header), -1) > ranks.get(folder_of(path), len(ranks)):
                yield f"{path}: includes {header}, which doc/architecture.md lists below it"


def defined(text: str) -> set[tuple[str, str]]:
    """The kinds and names of what a file defines."""
    code = COMMENTS_AND_STRINGS.sub(" ", text)
    code = re.sub(r" FH_PRINTF\([\d, ]*\)", "", code)
    code = re.sub(r"FH_(?:BUILD|LANES)_NAME\((\w+)\)\(", r"\1(", code)
    found = {(kind, match[match.lastindex or 0]) for kind, pattern in DEFINITIONS.items()
             for match in pattern.finditer(code)}
    for body in ENUMERATION.findall(code):
        found |= {("constant", name) for name in re.findall(rf"(?:^|,)\s*{NAME}", body)}
    return found


def name_faults(files: dict[str, str]) -> Iterator[str]:
    places: dict[str, set[str]] = defaultdict(set)
    for path, text in files.items():
        for _, name in defined(text):
            places[name].add(path)
    for name, paths in sorted(places.items()):
        if len(paths) > 1:
            yield f"{name} is defined in " + " and ".join(sorted(paths))


def opening_faults(files: dict[str, str]) -> Iterator[str]:
    for path, text in files.items():
        if not text.startswith("/*"):
            yield f"{path}: does not open with a comment that says what it is for"


def main() -> int:
    files = sources()
    checks = include_faults, name_faults, opening_faults
    faults = [fault for check in checks for fault in check(files)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
