"""The manual's programs and commands print what the manual says."""
import os
import re
import subprocess
import unittest
from fractions import Fraction

from support.command import BUILD, PATIENCE, SOURCES, CommandTest

DOC = SOURCES / "doc"
ENCLOSURE = re.compile(r"\[([\d.]+), ([\d.]+)\]")


class Manual(CommandTest):
    def shell(self, line: str) -> str:
        path = f"{BUILD}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(line, shell=True, cwd=self.folder, env={**os.environ, "PATH": path},
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              timeout=PATIENCE).stdout

    def assert_shows(self, printed: str, shown: str) -> None:
        """A line of ... stands for any lines, and enclosures of one value need only overlap."""
        pieces = re.split(r"(?m)^\.\.\.\n", ENCLOSURE.sub("[]", shown))
        pattern = "(?s:.*)".join(map(re.escape, pieces))
        self.assertRegex(ENCLOSURE.sub("[]", printed), rf"\A{pattern}\Z")
        for ours, theirs in zip(ENCLOSURE.findall(printed), ENCLOSURE.findall(shown)):
            lows, highs = zip(map(Fraction, ours), map(Fraction, theirs))
            self.assertLessEqual(max(lows), min(highs))

    def test_programs(self) -> None:
        page = "".join((DOC / name).read_text() for name in ("api.md", "curves.md"))
        shown = re.findall(r"\]\(examples/(\w+)\.c\).*?```text\n(.*?)```", page, re.S)
        self.assertGreaterEqual(len(shown), 4)
        for name, output in shown:
            with self.subTest(name):
                printed = self.shell(f"'{BUILD}/doc/examples/{name}' || echo failed")
                self.assertCountEqual(printed.splitlines(), output.splitlines())

    def test_listings_are_taken_from_the_programs(self) -> None:
        programs = "".join(path.read_text() for path in DOC.glob("examples/*.c"))
        for listing in re.findall(r"```c\n(.*?)```", (DOC / "api.md").read_text(), re.S):
            self.assertIn(" ".join(listing.split()), " ".join(programs.split()))

    def test_commands(self) -> None:
        (self.folder / "doc").symlink_to(DOC)
        (self.folder / "build").symlink_to(BUILD)
        for page in (SOURCES / "README.md", DOC / "tutorial.md", DOC / "explain.md"):
            blocks = "".join(re.findall(r"```console\n(.*?)```", page.read_text(), re.S))
            commands = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.M)
            self.assertTrue(commands)
            for line, output in commands:
                with self.subTest(line):
                    self.assert_shows(self.shell(line), output)


if __name__ == "__main__":
    unittest.main()
