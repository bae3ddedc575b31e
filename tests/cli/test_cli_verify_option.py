"""`--verify` checks a free space or a plan before it is written."""
import json
import unittest

from support.command import CommandTest

FREESPACE = "freespace two.csv -r 5"
WALK = "plan two.csv -r 5 --from -2,-3 --to -1,-2"


class VerifyOption(CommandTest):
    def test_a_pass_is_announced_and_changes_no_output(self) -> None:
        for line, result in ((FREESPACE, "free space"), (WALK, "plan")):
            for form in ("text", "json"):
                out, err = self.finish(self.start(f"{line} --format {form} --verify"), 0)
                self.assertEqual(out, self.succeed(f"{line} --format {form}"))
                self.assertEqual(err, f"foothold: the {result} is verified\n")

    def test_it_is_said_only_if_asked_for_and_not_quiet(self) -> None:
        for options in ("", "--verify --quiet"):
            self.assertEqual(self.finish(self.start(f"{FREESPACE} {options}"), 0)[1], "")

    def test_the_reason_for_no_walk_is_verified_and_written(self) -> None:
        line = "plan two.csv -r 5 --from -2,-3 --to 20,0 --verify -o plan.json"
        self.assertIn("the plan is verified", self.finish(self.start(line), 1)[1])
        self.assertEqual(json.loads(self.get("plan.json"))["status"], "disconnected")

    def test_a_wrong_free_space_is_not_written(self) -> None:
        saved = json.loads(self.succeed(f"{FREESPACE} --format json"))
        saved["summary"]["area"] = ["13", "13"]
        self.put("wrong.json", json.dumps(saved))
        self.put("old.svg", "as it was")
        self.succeed("freespace wrong.json")
        before = self.files()
        self.refuse(1, "area", "freespace wrong.json --verify -o old.svg -o new.json -o -")
        self.assertEqual((self.files(), self.get("old.svg")), (before, "as it was"))

    def test_float_arithmetic_is_refused(self) -> None:
        for line in (FREESPACE, WALK):
            self.refuse(2, "--verify needs exact arithmetic", f"{line} --verify --arithmetic float")
        self.put("one.csv", "0,0\n")
        self.succeed("freespace one.csv -r 1 --arithmetic float -o float.json")
        self.refuse(1, "float", "freespace float.json --verify")


if __name__ == "__main__":
    unittest.main()
