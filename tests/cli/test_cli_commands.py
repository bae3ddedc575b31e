"""The four commands, alone and on each other's files."""
import json
import re
import unittest
from fractions import Fraction

from support.command import CASES, CommandTest, scattered

QUERIES = "x,y\n-1,-2\n20,1/3\n9,0\n-1,-2\n"
LOCATED = "x,y,where,component\n-1,-2,inside,0\n20,1/3,boundary,1\n9,0,outside,\n-1,-2,inside,0\n"


class Freespace(CommandTest):
    def summary(self, line: str, feed: str = "") -> dict:
        return json.loads(self.succeed(f"freespace {line} --format json", feed=feed))["summary"]

    def test_summary_has_no_boundary(self) -> None:
        whole = json.loads(self.succeed("freespace two.csv -r 5 --format json"))
        short = json.loads(self.succeed("freespace two.csv -r 5 --format json --summary"))
        self.assertEqual(short["summary"], whole["summary"])
        self.assertEqual((len(whole["edges"]), "edges" in short), (6, False))
        self.refuse(2, "not as svg", "freespace two.csv -r 5 --summary -o free.svg")

    def test_empty_terrain(self) -> None:
        self.assertEqual(self.summary("- -r 1")["components"], 0)

    def test_reading_options(self) -> None:
        rows = "a|0|0|7\nb|4,0|0|7\nc|||7\nd|0|3,0|7\n"
        line = "- -r 5 --columns 2,3 --delimiter bar --decimal comma"
        self.refuse(2, "--skip-missing", f"freespace {line}", rows)
        low, high = map(Fraction, self.summary(f"{line} --skip-missing", rows)["area"])
        self.assertTrue(low <= 6 <= high)

    def test_notes_go_to_standard_error_unless_quiet(self) -> None:
        heights = "POINT Z (0 0 5)"
        out, err = self.finish(self.start("freespace - -r 1"), 0, heights)
        self.assertRegex(err, r"^foothold: note: .*\n$")
        self.assertEqual(self.finish(self.start("freespace - -r 1 -q"), 0, heights), (out, ""))

    def test_stats(self) -> None:
        out, err = self.finish(self.start("freespace - -r 1 --stats"), 0, scattered(200))
        self.assertEqual(out, self.succeed("freespace - -r 1", feed=scattered(200)))
        for row in ("read", "write", "total", "peak memory", "orientation"):
            self.assertRegex(err, rf"(?m)^{row} +\d")
        shares = map(float, re.findall(r"([\d.]+)%", err))
        self.assertAlmostEqual(sum(shares), 100, places=2)

    def decisions(self, line: str, feed: str = "") -> dict:
        """The rows of --stats, each with its counts for doubles, integers, MPFR and GMP."""
        _, err = self.finish(self.start(f"{line} --stats"), 0, feed)
        rows = re.findall(r"(?m)^([a-z-]+)((?: +\d+){4})$", err)
        return {name: [int(count) for count in counts.split()] for name, counts in rows}

    def test_stats_count_topology_and_queries(self) -> None:
        square = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"
        counts = {}
        for name, x in ("clear", "4.3"), ("close", "8." + "9" * 25), ("on", "9"):
            self.put("query.csv", f"x,y\n{x},4.1\n")
            counts[name] = self.decisions("locate - -r 1 --points query.csv", square)
        self.assertEqual(counts["clear"]["topology"], [1, 0, 0, 0])
        self.assertEqual(counts["close"]["topology"], [0, 0, 1, 0])
        self.assertEqual(counts["on"]["sign"][3], counts["clear"]["sign"][3] + 1)

    def test_threads_change_no_count(self) -> None:
        self.put("many.csv", scattered(12000))
        self.put("grid.csv", "".join(f"{i % 90},{i // 90}\n" for i in range(8100) if i * i % 7))
        self.put("walls.wkt", "".join(
            f"LINESTRING ({i % 20} {i // 20}, {i % 20 + i % 3}.5 {i // 20 + i % 2}.25)\n"
            for i in range(300)))
        for terrain in ("many.csv", "grid.csv", "walls.wkt"):
            one, *more = (self.decisions(f"freespace {terrain} -r 1 --threads {threads}")
                          for threads in (1, 2, 7))
            self.assertGreater(sum(one["topology"]), 0, terrain)
            self.assertEqual(more, [one, one], terrain)

    def test_threads_change_no_byte(self) -> None:
        self.put("many.csv", scattered(4000))
        for terrain in ("many.csv", CASES / "regions" / "stones-1.wkt"):
            outputs = {self.succeed(f"freespace -r 1 --format json --threads {threads}", terrain)
                       for threads in (1, 2, 7)}
            self.assertEqual(len(outputs), 1)

    def test_float_result_is_marked_and_rejected(self) -> None:
        self.succeed("freespace two.csv -r 6 --arithmetic float -o float.json")
        self.assertEqual(json.loads(self.get("float.json"))["arithmetic"], "float")
        self.refuse(1, "float", "verify float.json")

    def test_whole_numbers_may_be_rewritten(self) -> None:
        self.succeed("freespace two.csv -r 5 -o free.json")
        self.finish(self.start("plan two.csv -r 5 --from -1,-2 --to 21,1 -o refused.json"), 1)
        saved = sorted((CASES.parent / "saved").glob("*.json"))
        for path in (*saved, self.folder / "free.json", self.folder / "refused.json"):
            text = path.read_text()
            for ending in (".0", "e0", ".00E+00", ".5"):
                self.put("new.json", re.sub(r'"(?:\\.|[^"\\])*"|(-?\d+)([\d.eE+-]*)',
                                            lambda m: m[0] + (ending if m[1] and not m[2] else ""),
                                            text))
                if ending == ".5":
                    self.refuse(2, ".5 is not a whole number", "verify new.json")
                    continue
                self.succeed("verify new.json")
                if "foothold-freespace" in text:
                    self.assertEqual(self.succeed("freespace new.json --format json"),
                                     self.succeed("freespace --format json", path))

    def test_saved_free_space_is_drawn_and_measured_again(self) -> None:
        self.put("few.csv", scattered(30))
        self.succeed("freespace few.csv -r 1 -o free.json -o free.svg")
        self.assertEqual(self.summary("free.json -r 1.0"), self.summary("few.csv -r 1"))
        self.assertIn("<svg", self.succeed("freespace free.json --format svg"))
        low, high = map(Fraction, self.summary("free.json --digits 40")["area"])
        self.assertTrue(0 < high - low <= high / 10**40)
        self.refuse(2, "not computed with --reach 2", "freespace free.json -r 2")
        self.refuse(2, "--arithmetic float", "freespace free.json --arithmetic float")


class Locate(CommandTest):
    def test_from_a_terrain_and_from_a_saved_free_space(self) -> None:
        self.assertEqual(self.succeed("locate two.csv -r 5 --points -", feed=QUERIES), LOCATED)
        self.succeed("freespace two.csv -r 5 -o free.json")
        self.succeed("locate free.json --points - -o where.csv", feed=QUERIES)
        self.assertEqual(self.get("where.csv"), LOCATED)

    def test_columns_serve_the_queries_where_they_fit(self) -> None:
        def widen(rows: str) -> str:
            return "n,u,v\n" + "".join(f"7,{row}\n" for row in rows.splitlines()[1:])
        self.put("wide.csv", widen(self.get("two.csv")))
        for line, queries in (("wide.csv --columns u,v", widen(QUERIES)),
                              ("wide.csv --columns u,v", QUERIES),
                              ("wide.csv --columns 2,3", QUERIES),
                              ("wide.csv --columns 2,3 --skip-missing", QUERIES),
                              ("two.csv --points-columns u,v", widen(QUERIES))):
            with self.subTest(line):
                self.assertEqual(self.succeed(f"locate -r 5 --points - {line}", feed=queries),
                                 LOCATED)
        self.refuse(2, "standard input:3", "locate wide.csv -r 5 --points - --columns u,v",
                    "x,y\n0,0\n1,east\n")


class Plan(CommandTest):
    def test_walk_is_written_and_verified(self) -> None:
        self.succeed("plan two.csv -r 5 --from -1,-2 -o walk.json -o walk.svg --to", "1/3, -3")
        walk = json.loads(self.get("walk.json"))
        self.assertEqual((walk["status"], walk["from"], walk["steps"][-1]["to"]),
                         ("found", ["-1", "-2"], ["1/3", "-3"]))
        self.assertIn("<svg", self.get("walk.svg"))
        self.assertEqual(self.succeed("verify walk.json"), "the plan is verified\n")
        self.refuse(2, "is a saved plan", "freespace walk.json")

    def test_a_no_is_written_and_exits_with_1(self) -> None:
        self.succeed("freespace two.csv -r 5 -o free.json")
        for ends, status in (("9,0 --to 20,0", "unstable_start"),
                             ("20,0 --to 9,0", "unstable_goal"),
                             ("-1,-2 --to 20,0", "disconnected")):
            self.refuse(1, "no walk", f"plan free.json -o no.json --from {ends}")
            self.assertEqual(json.loads(self.get("no.json"))["status"], status)

    def test_a_closed_gate_is_named_and_verified(self) -> None:
        self.put("notch.wkt", "LINESTRING (0 0, 2 2, 4 0) POINT (2 0)")
        self.refuse(1, "pinch such as (2, 1)", "plan notch.wkt -r 1 --from 2,1 --to 2,2 -o no.json")
        plan = json.loads(self.get("no.json"))
        self.assertEqual((plan["status"], plan["gate"]), ("no_finite_gait", ["2", "1"]))
        self.assertEqual(self.succeed("verify no.json"), "the plan is verified\n")
        self.put("both.json", json.dumps({**plan, "stuck": ["2", "1"]}))
        self.refuse(2, 'both "stuck" and "gate"', "verify both.json")


class Verify(CommandTest):
    def test_pass_and_rejection(self) -> None:
        text = self.succeed("freespace two.csv -r 5 --format json")
        self.assertEqual(self.succeed("verify -", feed=text), "the free space is verified\n")
        saved = json.loads(text)
        saved["summary"]["holes"] = 1
        self.refuse(1, "holes", "verify -", json.dumps(saved))
        self.refuse(2, "standard input", "verify -", text[:len(text) // 2])


if __name__ == "__main__":
    unittest.main()
