"""A computer algebra system reads the exact coordinates and equations."""
import json
import math
import shutil
import subprocess
import sys
import unittest

from explain.explained import ExplainTest
from support.command import PATIENCE, SOURCES

# Reads points and equations, and prints each point's value and whether it solves its equation.
PROGRAM = """
import json, sys, sympy
for exact, equation in json.load(sys.stdin):
    x, y = map(sympy.sympify, exact)
    rest = sympy.sympify(equation).subs({"x": x.evalf(120), "y": y.evalf(120)})
    print(json.dumps([float(x.evalf(30)), float(y.evalf(30)), bool(abs(rest) < 1e-80)]))
"""


def python_with_sympy():
    return next((python for python in (sys.executable, "/usr/bin/python3") if shutil.which(python)
                 and subprocess.run([python, "-c", "import sympy"],
                                    capture_output=True).returncode == 0), None)


class Algebra(ExplainTest):
    def test_sympy_reads_every_form(self):
        python = python_with_sympy()
        if not python:
            self.skipTest("SymPy is not installed")
        asked = []
        for name in "examples/three-stones", "gallery/h3-tangent":
            self.use((SOURCES / "doc" / f"{name}.wkt").read_text(), "1")
            edges = [self.ask("--edge", i) for i in range(len(self.space()["edges"]))]
            asked += [(edge["from"]["point"], edge["equation"]) for edge in edges]
            asked += [(edge["from"], "0") for edge in self.ask("--heading=1,2")["edges"]]
        self.use("POINT (0 0)\nLINESTRING (-3 -0.7, 3 -0.7)\nLINESTRING (-3 0.1, 3 1.3)", "1")
        asked += [(each["from"], each["equation"]) for each in self.ask("--ladder")["tracings"]
                  if each["from"]]
        texts = [text for point, _ in asked for text in point["exact"]]
        self.assertTrue(any("CRootOf" in text for text in texts))
        self.assertTrue(any(text.count("sqrt") > 1 for text in texts))
        read = subprocess.run([python, "-c", PROGRAM], text=True, stdout=subprocess.PIPE,
                              input=json.dumps([(point["exact"], on) for point, on in asked]),
                              check=True, timeout=PATIENCE).stdout.splitlines()
        self.assertEqual(len(read), len(asked))
        for (point, _), (x, y, solves) in zip(asked, map(json.loads, read)):
            self.assertLess(math.dist((x, y), point["xy"]), 1e-14, point)
            self.assertTrue(solves, point)


if __name__ == "__main__":
    unittest.main()
