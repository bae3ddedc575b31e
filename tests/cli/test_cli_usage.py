"""How the command reads its arguments, and what it says to a slip."""
import re
import shlex
import unittest

from support.command import SOURCES, CommandTest

COMMANDS = ("freespace", "locate", "plan", "reach", "compare", "explain", "verify")

SLIPS = {
    "": "a command is needed",
    "freespcae two.csv": "did you mean 'freespace'?",
    "two.csv": "it must be freespace, locate, plan, reach, compare, explain or verify",
    "freespace -r 5": "a file is needed",
    "freespace two.csv": "freespace needs --reach R",
    "freespace two.csv other.csv -r 5": "one file is expected",
    "freespace two.csv --raech 5": "did you mean '--reach'?",
    "freespace two.csv -reach 5": "did you mean '--reach'?",
    "freespace two.csv -r 5 --tol=1": "did you mean '--tolerance'?",
    "freespace two.csv -r 5 -z": "unknown option '-z'\n",
    "freespace two.csv --reach": "--reach needs a value",
    "freespace two.csv --reach=": "--reach needs a value",
    "freespace two.csv -r 5 -o --summary": "--output needs a value",
    "freespace two.csv -r 5 --summary=yes": "--summary takes no value",
    "freespace two.csv -r 5 --from 0,0": "--from is not an option of freespace",
    "freespace two.csv -r 0": "reach",
    "freespace two.csv -r -1": "reach",
    "freespace two.csv -r nan": "reach",
    "freespace two.csv -r 5 --digits 1.5": "--digits needs a positive whole number",
    "freespace two.csv -r 5 --digits -3": "--digits needs a positive whole number",
    "freespace two.csv -r 5 --digits 99999999999999999999": "too large",
    "freespace two.csv -r 5 --threads 0": "--threads needs a positive whole number",
    "freespace two.csv -r 5 --max-memory 4": "--max-memory needs a size",
    "freespace two.csv -r 5 --max-memory nan": "--max-memory needs a size",
    "freespace two.csv -r 5 --max-memory 4GG": "--max-memory needs a size",
    "freespace two.csv -r 5 --arithmetic fast": "exact or float",
    "freespace two.csv -r 5 --tolerance 0": "tolerance",
    "freespace two.csv -r 5 --format png": "text, json, svg, geojson, wkt",
    "freespace two.csv -r 5 -o free.png": "free.png names no format",
    "freespace two.csv -r 5 --columns x,height": "height",
    "freespace missing.csv -r 5": "missing.csv",
    "locate two.csv -r 5": "locate needs --points QUERIES",
    "locate two.csv -r 5 --points missing.csv": "missing.csv",
    "locate - -r 5 --points -": "standard input",
    "plan two.csv -r 5 --from 0,0": "plan needs --to X,Y",
    "plan two.csv -r 5 --from 0 --to 1,1": "--from needs X,Y",
    "plan two.csv -r 5 --from 0,0 --to 1,2,3": "--to needs X,Y",
    "plan two.csv -r 5 --from 0,0 --to 1,east": "'east'",
    "verify two.csv": "two.csv",
    "verify free.json -r 5": "--reach is not an option of verify",
}


def options_in(text: str) -> set[str]:
    return set(re.findall(r"--[a-z][a-z-]*", text))


class Usage(CommandTest):
    def test_slips_are_named_and_leave_nothing(self) -> None:
        for line, message in SLIPS.items():
            with self.subTest(line):
                self.refuse(2, message, line)
        self.assertEqual(self.files(), ["two.csv"])

    def test_spellings_agree(self) -> None:
        expected = self.succeed("freespace two.csv --reach 5")
        self.put("-two.csv", self.get("two.csv"))
        for line in ("freespace --reach=5 two.csv", "freespace -r5 two.csv",
                     "-r 5 freespace two.csv", "freespace -r 1 -r 10/2 two.csv",
                     "freespace -r sqrt(25) -- -two.csv", "freespace - -r 5 -o -"):
            with self.subTest(line):
                self.assertEqual(self.succeed(line, feed=self.get("two.csv")), expected)

    def test_version(self) -> None:
        self.assertRegex(self.succeed("--version"), r"^foothold \d+\.\d+\.\d+\n$")

    def test_help_fits_a_terminal(self) -> None:
        for command in ("", *COMMANDS):
            text = self.succeed(f"{command} --help")
            self.assertEqual(self.succeed(f"help {command}"), text)
            self.assertIn(f"\n  foothold {command}", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 80, command)

    def test_examples_in_help_run(self) -> None:
        for name in ("trees.csv", "grid.csv", "queries.csv", "stones.wkt"):
            self.put(name, self.get("two.csv"))
        for command in COMMANDS:
            for example in re.findall(r"^  (foothold [^|\n]*)$", self.succeed(command, "-h"), re.M):
                with self.subTest(example):
                    status = 1 if command == "plan" or " reach trees" in example else 0
                    self.finish(self.start("", *shlex.split(example)[1:]), status)

    def test_manuals_list_every_option(self) -> None:
        offered = options_in("".join(self.succeed(command, "--help") for command in COMMANDS))
        for page in ("command.md", "foothold.1"):
            text = (SOURCES / "doc" / page).read_text().replace("\\-", "-")
            self.assertEqual(options_in(text) - {"--color-by-kind"}, offered, page)


if __name__ == "__main__":
    unittest.main()
