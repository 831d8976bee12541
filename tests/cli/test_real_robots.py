"""Solving for real robots, and what the plan formats hold of their plans."""

import json
import re
import unittest
from typing import Any

from harness import CORPUS, FORMATS, ROOT, TINY, CommandTest

SAMPLE = ["-i", CORPUS / "problem/native.json"]
WAYS = {"X_PLUS": (1, 0), "Y_PLUS": (0, 1), "X_MINUS": (-1, 0), "Y_MINUS": (0, -1)}


class Optima(CommandTest):
    def settle(self, case: Any) -> None:
        flags = ["-i", self.write("p.json", json.dumps(case["problem"])),
                 f"--no-following={case['no_following']}", "--paths", "plan.json"]
        if case["optimum"] is None:
            self.assertEqual(self.solve(*flags, "-w", 1, status=4)["outcome"], "unsolvable")
            return
        report = self.solve(*flags, "-w", 1)
        self.assertEqual((report["soc"], report["lower_bound"]), (case["optimum"],) * 2)
        self.assertIn(f"cost {case['optimum']},", self.mapf("validate", *flags).stdout)

    def test_each_small_problem_has_the_optimum_of_an_exhaustive_search(self) -> None:
        lines = (ROOT / "tests/cases/motion.jsonl").read_text(encoding="utf-8").splitlines()
        self.assertEqual(len(lines), 100)
        for number, line in enumerate(lines, 1):
            with self.subTest(line=number):
                self.settle(json.loads(line))


class Plans(CommandTest):
    def test_json_gives_names_timed_actions_and_seconds(self) -> None:
        plan = json.loads(self.mapf("solve", *SAMPLE, "--paths", "-").stdout)
        agent = plan["agents"][0]
        self.assertEqual((plan["version"], plan["soc"], plan["makespan_s"]), (1, 9, 4.5))
        self.assertEqual((agent["name"], agent["type"], len(agent["path"])), ("picker", "cart", 10))
        self.assertEqual(agent["actions"][0], {
            "action": "drive", "begin": 0, "end": 2, "begin_s": 0, "end_s": 1, "from": "dock",
            "to": "door", "heading": 0})
        self.assertEqual([(each["action"], each["end"], each["heading"])
                          for each in agent["actions"][1:]],
                         [("dwell", 4, 0), ("turn", 5, 90), ("drive", 8, 90), ("turn", 9, 180)])

    def test_a_drive_may_be_backwards(self) -> None:
        problem = {"format": "mapf-problem", "version": 1, "grid": [".."],
                   "types": [{"name": "t", "turn_steps": 3, "reverses": True}],
                   "agents": [{"type": "t", "start": [0, 0], "heading": 180, "goal": [1, 0]}]}
        done = self.mapf("solve", "-i", self.write("p", json.dumps(problem)), "--paths", "-")
        self.assertEqual(json.loads(done.stdout)["agents"][0]["actions"], [
            {"action": "drive", "begin": 0, "end": 1, "from": [0, 0], "to": [1, 0],
             "heading": 180, "backwards": True}])

    def test_lacam_headings_are_the_leagues_moves(self) -> None:
        self.mapf("solve", *self.warehouse(40), "--turn-steps", 1, "-w", 2, "--paths", "plan",
                  "--paths-format", "lacam")
        steps = [[(int(x), int(y), WAYS[way])
                  for x, y, way in re.findall(r"\((\d+),(\d+),(\w+)\),", line)]
                 for line in self.read("plan").splitlines() if ":(" in line]
        self.assertEqual([way for _, _, way in steps[0]], [(1, 0)] * 40)
        for before, after in zip(steps, steps[1:]):
            for (x, y, was), (u, v, now) in zip(before, after, strict=True):
                if (x, y) == (u, v):
                    self.assertNotEqual(now, (-was[0], -was[1]))
                else:
                    self.assertEqual([(u - x, v - y), now], [was, was])

    def test_every_format_reads_back_and_says_what_it_loses(self) -> None:
        flags = [*TINY, "--turn-steps", 2, "--paths", "plan"]
        for name in FORMATS:
            with self.subTest(name):
                done = self.mapf("solve", *flags, "-w", 1, "--paths-format", name)
                self.assertEqual("cannot hold turns" in done.stderr, name not in ["lacam", "json"])
                self.assertEqual("lower_cost is left out" in done.stderr, name == "tracker")
                self.assertIn("cost 9,", self.mapf("validate", *flags).stdout)

    def test_a_classic_plan_is_written_as_it_always_was(self) -> None:
        stored = ('{\n  "format": "mapf-plan",\n  "version": 1,\n  "soc": 3,\n  "lower_bound": 3,\n'
                  '  "makespan": 3,\n  "agents": [\n'
                  '    {"name":"agent0","path":[[0,0],[1,0],[2,0],[3,0]]}\n  ]\n}\n')
        flags = [*TINY, "-k", 1, "--paths"]
        self.assertEqual(self.mapf("solve", *flags, "-", "--paths-format", "json").stdout, stored)
        self.mapf("validate", *flags, self.write("plan", stored))


if __name__ == "__main__":
    unittest.main()
