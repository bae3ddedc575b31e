"""The walks of tests/gaits, whose fewest steps were found by other code, through the command."""
import json
import unittest

from support.command import SOURCES, CommandTest

GAITS = SOURCES / "tests" / "gaits"
CASES = [json.loads(line) for line in (GAITS / "expected.jsonl").read_text().splitlines()]


class Gaits(CommandTest):
    def plan(self, case, *flags):
        options = [f"--{name}={case[name]}" for name in ("legs", "hips", "margin", "from", "to")]
        process = self.start("plan -o walk.json", GAITS / case["file"], *options, *flags)
        self.finish(process, 1 if case["fewest_steps"] is None else 0)
        self.succeed("verify walk.json")
        return json.loads(self.get("walk.json"))

    def test_the_fewest_steps_are_as_expected(self):
        for case in CASES:
            with self.subTest(case["file"]):
                plan = self.plan(case, "--fewest-steps")
                self.assertEqual(len(plan["steps"]), case["fewest_steps"] or 0)
                if case["fewest_steps"] is None:
                    self.assertIn(plan["status"], ("no_gait", "disconnected"))

    def test_the_verifier_finds_the_same_by_its_own_search(self):
        for case in CASES:
            hips = case["hips"].split(",")
            rows = [row.split(",") for row in (GAITS / case["file"]).read_text().split()]
            claim = json.dumps({
                "format": "foothold-plan", "version": 2, "status": "no_gait",
                "robot": {"legs": case["legs"].split(","), "margin": case["margin"],
                          "hips": [*zip(hips[::2], hips[1::2])]},
                "from": case["from"].split(","), "to": case["to"].split(","),
                "terrain": {"sites": [row for row in rows if row[0] != "x"], "walls": []}})
            with self.subTest(case["file"]):
                if case["fewest_steps"] is None:
                    self.succeed("verify -", feed=claim)
                else:
                    self.refuse(1, f"a walk, of {case['fewest_steps']} steps", "verify -", claim)

    def test_the_spider_pays_few_steps_for_its_room(self):
        ratios = []
        for case in CASES:
            if case["file"].startswith("spider") and case["fewest_steps"]:
                plan = self.plan(case)
                ratios.append(len(plan["steps"]) / case["fewest_steps"])
                if float(plan["summary"]["margin"]) < 0.01:  # then no walk keeps that
                    self.plan({**case, "margin": "0.01", "fewest_steps": None})
        self.assertLessEqual(sum(ratios) / len(ratios), 1.5)


if __name__ == "__main__":
    unittest.main()
