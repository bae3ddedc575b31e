"""explain() gives what the command does."""
import gc
import json
import unittest

from support.command import CommandTest
from support.package import foothold


class Explain(CommandTest):
    def test_each_question(self):
        for question, option in (
                ({"at": ("1/3", -5)}, "--at 1/3,-5"), ({"heading": (1, 2)}, "--heading 1,2"),
                ({"circle": (-2, 0)}, "--circle -2,0"), ({"ladder": True}, "--ladder"),
                ({"vertex": 0}, "--vertex 0"), ({"edge": 1}, "--edge 1")):
            found = foothold.explain(foothold.freespace(self.folder / "two.csv", 5), **question)
            gc.collect()
            line = f"explain two.csv --reach 5 {option} --format"
            self.assertEqual(found.data, json.loads(self.succeed(line, "json")))
            self.assertEqual(str(found), self.succeed(line, "text"))
            self.assertEqual(found._repr_svg_(), self.succeed(line, "svg"))
            self.assertIn(found["question"], question)

    def test_refusals(self):
        space = foothold.freespace(self.folder / "two.csv", 5)
        for question in ({}, {"at": (0, 0), "edge": 0}, {"circle": (9, 9)}, {"at": (1, 2, 3)}):
            self.assertRaises(ValueError, foothold.explain, space, **question)
        self.assertRaises(IndexError, foothold.explain, space, edge=99)
        self.assertRaises(ValueError, foothold.explain, [(0, 0)], ladder=True)


if __name__ == "__main__":
    unittest.main()
