"""The command gives the answers of cases/expected.jsonl."""
import json
import unittest
from fractions import Fraction

from support.command import CASES, CommandTest

COUNTS = ("components", "holes", "isolated_points", "vertices", "edges", "circle_edges")
MEASURES = ("area", "perimeter", "antenna_length")
DIGITS = 20


class KnownAnswer(CommandTest):
    def __init__(self, case: dict) -> None:
        super().__init__()
        self.case = case

    def shortDescription(self) -> str:
        return f"{self.case['file']}: {self.case['about']}"

    def runTest(self) -> None:
        case = self.case
        summary = json.loads(self.succeed(f"freespace --summary --format json --digits {DIGITS}",
                                          CASES / case["file"], "-r", case["reach"]))["summary"]
        for name in COUNTS:
            if name in case:
                self.assertEqual(summary[name], case[name], name)
        for name in MEASURES:
            low, high = map(Fraction, summary[name])
            self.assertTrue(0 <= high - low <= high / 10**DIGITS, (name, summary[name]))
            if name in case:
                answer = Fraction(case[name])
                slack = answer * Fraction(case.get("tolerance", 1e-28))
                self.assertTrue(low - slack <= answer <= high + slack, (summary[name], case[name]))


def load_tests(*_: object) -> unittest.TestSuite:
    lines = (CASES / "expected.jsonl").read_text().splitlines()
    return unittest.TestSuite(KnownAnswer(json.loads(line)) for line in lines)


if __name__ == "__main__":
    unittest.main()
