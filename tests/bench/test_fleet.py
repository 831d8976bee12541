"""The benchmark of fleets, on a tiny problem."""

import shlex
import sys
import unittest

from bench_case import BUILD, TOOLS, BenchTest

DATA = TOOLS.parents[1] / "tests/cli/league"
SUITE = """tier\tproblem\tsteps\ttick_ms\tflags\trecord
given\tleague\t50\t1000\t--work-limit 2000\t1.25
made\tyard-3\t50\t1000\t--work-limit 2000 --no-turns --no-following\t
large\tabsent\t50\t20\t\t
"""
# It counts a goal for each robot, and keeps its settings.
EPIBT = """#!/bin/sh
cp "$1" "$0.config"
mkdir -p out/0
echo "finished tasks,$(grep -c '^[0-9]' agents.csv)" >out/0/metrics.csv
"""


class Fleets(BenchTest):
    def bench(self, *words: object, status: int = 0) -> str:
        return self.tool("fleet.py", self.put("suite.tsv", SUITE), "--build", BUILD, "--data", DATA,
                         *words, status=status)

    def test_each_row_is_run_and_kept(self) -> None:
        text = self.bench("--runs", "runs")
        self.assertRegex(text, r"\| league \| .* \| 4 \| 50 \| 0\.\d+ \|  \| 1\.25 \|")
        self.assertRegex(text, r"\| yard \(seed 0\) \| .* \| 3 \| 50 \| 0\.\d+ \|")
        self.assertEqual(len(list((self.folder / "runs").glob("*.txt"))), 2)

    def test_a_checker_that_disagrees_voids_the_figure(self) -> None:
        checker = shlex.join([sys.executable, "-c", "print('{\"goals\": -1}')"])
        self.assertIn("| invalid |", self.bench("--tier", "given", "--checker", checker, status=1))

    def test_a_fresh_scenario_has_no_record(self) -> None:
        text = self.bench("--tier", "given", "--scenario", 5, "--steps", 20)
        self.assertRegex(text, r"\(seed 5\) \| .* \| 4 \| 20 \| 0\.\d+ \|  \|  \|")

    def test_epibt_runs_on_the_rows_whose_rules_it_knows(self) -> None:
        self.put("epibt", EPIBT).chmod(0o755)
        suite = self.put("peer.tsv", "tier\tproblem\tsteps\ttick_ms\tflags\n"
                                     "a\tleague\t8\t2\t\na\tleague\t9\t2\t--no-following\n")
        text = self.tool("fleet.py", suite, "--build", BUILD, "--data", DATA, "--epibt", "./epibt")
        self.assertRegex(text, r"\| 4 \| 8 \| [\d.]+ \| 0\.500 \|")
        self.assertRegex(text, r"\| 4 \| 9 \| [\d.]+ \|  \|")
        self.assertIn("steps_num = 8\nstep_time = 2\n", (self.folder / "epibt.config").read_text())

    def test_a_missing_problem_is_named(self) -> None:
        self.assertIn("absent.json is needed", self.bench("--tier", "large", status=2))


if __name__ == "__main__":
    unittest.main()
