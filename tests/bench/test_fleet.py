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


class Fleets(BenchTest):
    def bench(self, *words: object, status: int = 0) -> str:
        return self.tool("fleet.py", self.put("suite.tsv", SUITE), "--build", BUILD, "--data", DATA,
                         *words, status=status)

    def test_each_row_is_run_and_kept(self) -> None:
        text = self.bench("--runs", "runs")
        self.assertRegex(text, r"\| league \| .* \| 4 \| 50 \| 0\.\d+ \| 1\.25 \|")
        self.assertRegex(text, r"\| yard-3 \(generated\) \| .* \| 3 \| 50 \| 0\.\d+ \|")
        self.assertEqual(len(list((self.folder / "runs").glob("*.txt"))), 2)

    def test_a_checker_that_disagrees_voids_the_figure(self) -> None:
        checker = shlex.join([sys.executable, "-c", "print('{\"goals\": -1}')"])
        self.assertIn("| invalid |", self.bench("--tier", "given", "--checker", checker, status=1))

    def test_a_missing_problem_is_named(self) -> None:
        self.assertIn("absent.json is needed", self.bench("--tier", "large", status=2))


if __name__ == "__main__":
    unittest.main()
