"""The benchmark runner, with mocks in place of the peers."""

import os
import shutil
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from bench_case import BUILD, TOOLS, BenchTest

RUN = ["run", "suite.tsv", "--build", str(BUILD), "--data", ".", "-o", "out.csv", "--solver", "us"]
GOOD_PLAN = "Agent 0: (0,0)->(0,1)->(0,2)->"
JUMPING_PLAN = "Agent 0: (0,0)->(0,2)->"
# A mock logs its id, and finds the plan's path at the end of its arguments.
MOCK = """#!/bin/sh
echo $$ >>"$0.calls"
for word; do plan=${word#--outputPaths=}; done
"""


def writes(plan: str) -> str:
    return f"printf '%s\\n' '{plan}' >\"$plan\""


class Runner(BenchTest):
    def setUp(self) -> None:
        super().setUp()
        self.put("maps/row.map", "type octile\nheight 1\nwidth 3\nmap\n...\n")
        self.put("scens/row-1.scen", "version 1\n0\trow.map\t3\t1\t0\t0\t2\t0\t2\n")
        self.put("suite.tsv", "tier\tmap\tscen\tagents\tw\tremark\n"
                              "a\trow\trow-1\t1\t1\t-\nb\trow\trow-1\t1\t1.5\t-\n")

    def mock(self, script: str, name: str = "mock") -> Path:
        path = self.put(name, MOCK + script + "\n")
        path.chmod(0o755)
        return path

    def calls(self) -> list[int]:
        log = self.folder / "mock.calls"
        return list(map(int, log.read_text().split())) if log.exists() else []

    def bench(self, *words: object, status: int = 0) -> str:
        return self.tool("bench.py", *RUN, *words, status=status)

    def peer_row(self, script: str, *words: object, kind: str = "--eecbs",
                 status: int = 0) -> dict[str, str]:
        self.bench("--restart", "--tier", "a", kind, self.mock(script), *words, status=status)
        return self.rows()[1]

    def test_solvers_take_turns_and_ours_reports_its_bound_and_statistics(self) -> None:
        self.bench("--eecbs", self.mock(writes(GOOD_PLAN)))
        self.assertEqual([(row["w"], row["solver"], row["outcome"], row["soc"], row["lower_bound"],
                           row["sum_of_distances"]) for row in self.rows()],
                         [(w, name, "solved", "2", bound, bound) for w in ("1", "1.5")
                          for name, bound in (("us", "2"), ("EECBS", ""))])

    def test_an_invalid_plan_fails_the_run(self) -> None:
        row = self.peer_row(writes(JUMPING_PLAN), status=1)
        self.assertEqual((row["outcome"], row["soc"]), ("invalid", ""))
        self.assertIn("agent 0", row["note"].lower())

    def test_no_plan_is_a_limit(self) -> None:
        self.assertEqual(self.peer_row(":")["outcome"], "limit")
        unsolved = writes("agents=1\nsolved=0\nsolution=")
        self.assertEqual(self.peer_row(unsolved, kind="--lacam3")["outcome"], "limit")

    def test_a_plan_without_a_proof_is_only_feasible(self) -> None:
        self.assertEqual(self.peer_row(writes(GOOD_PLAN), kind="--lns2")["outcome"], "feasible")

    def test_a_crash_is_recorded(self) -> None:
        for script, note in (("kill -KILL $$", "status -9"), ("echo oops >&2; exit 3", "oops")):
            row = self.peer_row(script, status=1)
            self.assertEqual((row["outcome"], row["note"]), ("crashed", note))

    def test_a_solver_that_hangs_is_killed(self) -> None:
        row = self.peer_row("trap '' TERM INT ALRM; exec sleep 1000", "--time-limit", 1,
                            "--grace", 2)
        self.assertEqual(row["outcome"], "killed")
        self.assertRaises(ProcessLookupError, os.kill, self.calls()[0], 0)

    def test_a_false_claim_of_ours_is_invalid(self) -> None:
        (self.folder / "fake/tools/bench").mkdir(parents=True)
        shutil.copy(BUILD / "tools/bench/measure", self.folder / "fake/tools/bench")
        for old, new, note in (("soc", 3, "cost is 2"), ("lower_bound", 3, "above the cost"),
                               ("lower_bound", 1, "above w")):
            self.mock(f"\"{BUILD}/tools/mapf\" \"$@\" | sed 's/\"{old}\": 2/\"{old}\": {new}/'",
                      "fake/tools/mapf")
            self.bench("--restart", "--tier", "a", "--build", "fake", status=1)
            self.assertIn(note, self.rows()[0]["note"])

    def test_memory_is_the_solvers_own(self) -> None:
        small = float(self.peer_row(":")["peak_mib"])
        hog = f"exec '{sys.executable}' -c 'bytearray(b\"x\") * (64 << 20)'"
        large = float(self.peer_row(hog)["peak_mib"])
        self.assertLess(small, 10)  # The runner's Python is larger.
        self.assertGreater(large, 64)

    def test_it_resumes_after_a_torn_line(self) -> None:
        words = ["--eecbs", self.mock(writes(GOOD_PLAN))]
        self.bench(*words)
        before = self.rows()
        self.put("out.csv", (self.folder / "out.csv").read_text()[:-9])
        self.bench(*words)
        self.assertEqual(len(self.calls()), 3)
        self.assertEqual((len(self.rows()), self.rows()[:3]), (4, before[:3]))

    def test_an_interrupted_run_is_ended_and_made_again(self) -> None:
        hanging = self.mock("exec sleep 1000")
        with subprocess.Popen([sys.executable, TOOLS / "bench.py", *RUN, "--eecbs", hanging],
                              cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and not (self.calls()
                                                  and (self.folder / "out.csv").exists()):
                time.sleep(0.02)
            process.send_signal(signal.SIGTERM)
        self.assertEqual((process.returncode, len(self.rows())), (130, 1))
        self.assertRaises(ProcessLookupError, os.kill, self.calls()[0], 0)
        self.bench("--eecbs", self.mock(writes(GOOD_PLAN)), "--jobs", 2)
        self.assertEqual([row["outcome"] for row in self.rows()], ["solved"] * 4)

    def test_every_repeat_is_validated(self) -> None:
        script = (f"if [ $(wc -l <\"$0.calls\") = 1 ]; then {writes(GOOD_PLAN)}; "
                  f"else {writes(JUMPING_PLAN)}; fi")
        row = self.peer_row(script, "--repeats", 5, "--repeat-below", 1000, status=1)
        self.assertEqual((row["outcome"], len(self.calls())), ("invalid", 2))
        self.assertEqual(self.rows()[0]["repeats"], "5")

    def test_printed_runs_are_merged(self) -> None:
        lines = self.bench("--eecbs", self.mock(writes(GOOD_PLAN)), "--print").splitlines()
        self.assertEqual((len(lines), self.calls()), (4, []))
        for line in lines:
            subprocess.run(line, shell=True, cwd="/", stderr=subprocess.DEVNULL, check=True)
        self.tool("bench.py", "merge", "out.csv.parts", "-o", "out.csv")
        self.assertEqual([row["solver"] for row in self.rows()], ["us", "EECBS"] * 2)
        self.assertEqual(self.bench("--eecbs", "./mock", "--print"), "")

    def test_bad_input_is_refused(self) -> None:
        self.assertIn("no rows in the tier z", self.bench("--tier", "z", status=2))
        self.assertIn("row.map is missing", self.bench("--data", "maps", status=2))
        self.assertIn("not a program", self.bench("--lns2", "./absent", status=2))
        self.assertIn("not a file of results", self.bench("-o", "suite.tsv", status=2))
        self.assertIn("whole seconds",
                      self.bench("--lacam3", self.mock(":"), "--time-limit", 0.5, status=2))
        self.bench("--solver", "other=--seed 1")
        self.assertIn("other flags", self.bench("--solver", "other=--seed 2", status=2))

    def test_a_row_may_give_its_limit_and_an_optimum_that_is_checked(self) -> None:
        for optimum, note in ((2, ""), (1, "the lower bound is above"), (3, "the cost is below")):
            self.put("suite.tsv", "map\tscen\tagents\tw\tseconds\toptimum\n"
                                  f"row\trow-1\t1\t1\t7\t{optimum}\n")
            self.bench("--restart", status=1 if note else 0)
            self.assertEqual(self.rows()[0]["limit_s"], "7")
            self.assertEqual(self.rows()[0]["note"].partition(" the known")[0], note)
        self.bench("--restart", "--time-limit", 3, status=1)
        self.assertEqual(self.rows()[0]["limit_s"], "3")

    def test_the_summary_gives_our_bounds_and_their_sources(self) -> None:
        self.assertIn("| us | 1 of 1 | 1 | 0.0% | 0.0% | 0.0% | 1 / 0 / 0 / 0 |",
                      self.bench("--tier", "a", "--summary"))

    def test_another_scenario_replaces_a_rows_own_and_its_optimum(self) -> None:
        self.put("scens/row-random-7.scen", "version 1\n0\trow.map\t3\t1\t0\t0\t1\t0\t1\n")
        self.put("suite.tsv", "map\tscen\tagents\tw\toptimum\nrow\trow-1\t1\t1\t2\n"
                              "row\tseed-1\t1\t2\t\nrow\tseed-2\t1\t2\t\n")
        self.bench("--scenario", "random-7")
        self.assertEqual([row["scen"] for row in self.rows()], ["row-random-7", "seed-7"])
        self.assertEqual(self.rows()[0]["soc"], "1")
        self.bench("--restart", "--scenario", "seed-8", "--scenario", "seed-9")
        self.assertEqual([row["scen"] for row in self.rows()], ["seed-8", "seed-9"] * 2)
        self.assertIn("named like random-7", self.bench("--scenario", "7", status=2))
        self.assertIn("no rows with 2 agents", self.bench("--min-agents", 2, status=2))

    def test_another_build_is_run_with_its_flags(self) -> None:
        self.mock(f"exec \"{BUILD}/tools/mapf\" \"$@\"")
        text = self.bench("--tier", "a", "--other", "1.0.0=./mock --seed 3", "--table", "versus")
        self.assertEqual((self.rows()[1]["flags"], len(self.calls())), ("--seed 3", 1))
        self.assertIn("| 1.0.0 | 1 of 1 | 1 of 1 |", text)
        self.assertNotIn("Sum of costs", text)

    def test_limits_stand_side_by_side_and_scenarios_give_a_median(self) -> None:
        runs = [("a", 1, 110, ""), ("b", 1, 110, 150), ("c", 1, 110, 150),
                ("a", 10, 110, 121), ("b", 10, 120, 132), ("c", 10, 200, 900)]
        self.put("out.csv", "scen,limit_s,lower_bound,soc,sum_of_distances,map,agents,w,solver,"
                            "kind,outcome,wall_s,peak_mib,tier,flags,makespan,runtime_s,repeats,"
                            "note\n"
                 + "".join(",".join(map(str, run)) + ",100,m,1000,1,us,mapf\n" for run in runs))
        text = self.tool("bench.py", "summary", "out.csv", "--table", "gaps")
        self.assertIn("| Map | Agents | w | us, 1 s | us, 10 s |", text)
        self.assertIn("| m | 1,000 | 1 | 10.0 / – / – | 20.0 / 32.0 / 10.0 |", text)

    def test_ratios_are_against_the_faster_peer_or_the_limit(self) -> None:
        runs = [("a", "us", "mapf", "solved", 0.5, 10, 99),
                ("a", "EECBS", "eecbs", "solved", 8, 20, 98),
                ("a", "FEECBS", "feecbs", "solved", 2, 40, 100),
                ("b", "us", "mapf", "solved", 0.6, 10, 50),
                ("b", "EECBS", "eecbs", "killed", 85, 160, ""),
                ("b", "FEECBS", "feecbs", "limit", 61, 500, "")]
        self.put("out.csv", "scen,solver,kind,outcome,wall_s,peak_mib,soc,limit_s,tier,map,agents,"
                            "w,flags,lower_bound,makespan,runtime_s,repeats,note\n"
                 + "".join(",".join(map(str, run)) + ",60\n" for run in runs))
        self.assertIn("| us | 2 of 2 | 1 of 2 | 20.0 | 4.00 | 100 | 0.125 | 0.9900 |",
                      self.tool("bench.py", "summary", "out.csv"))


if __name__ == "__main__":
    unittest.main()
