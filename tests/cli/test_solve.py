"""mapf solve: its reports, its exit statuses and its manners."""

import csv
import io
import json
import os
import pty
import shutil
import signal
import subprocess
import unittest

from harness import CORPUS, MAPF, TINY, CommandTest, case


class Reports(CommandTest):
    def test_json_has_the_fixed_keys(self) -> None:
        report = self.solve(*case("trees"), "-w", 1)
        expected = {"outcome": "solved", "agents": 2, "soc": 14, "lower_bound": 14, "limit": None}
        self.assertEqual({key: report[key] for key in expected}, expected)
        self.assertIsInstance(report["makespan"], int)
        self.assertIsInstance(report["runtime_s"], float)
        for name in ["ct_expanded", "ct_generated", "ct_depth", "ct_globally_bounded",
                     "root_lower_bound", "low_level_expanded"]:
            self.assertIsInstance(report["stats"][name], int)

    def test_unsolvable_has_nulls_and_writes_no_plan(self) -> None:
        report = self.solve(*case("walled_goal"), "--paths", "plan", status=4)
        self.assertEqual([report[key] for key in ["outcome", "soc", "lower_bound", "makespan"]],
                         ["unsolvable", None, None, None])
        self.assertIn("agent 1", report["reason"])
        self.assertEqual(self.files(), [])

    def test_a_limit_is_named(self) -> None:
        report = self.solve(*self.warehouse(200), "--work-limit", 0, status=3)
        self.assertEqual((report["outcome"], report["limit"]), ("limit", "work"))

    def test_the_summary_follows_the_screen_level(self) -> None:
        done = self.mapf("solve", *case("wait_needed"), "-w", 1)
        self.assertRegex(done.stdout, r"^solved.*\n +agents +2\n +cost +8\n +lower bound +8\n")
        self.assertEqual(done.stderr, "")
        self.assertEqual(self.mapf("solve", *TINY, "-s", 0).stdout, "")
        self.assertIn("ct_expanded", self.mapf("solve", *TINY, "--screen=2").stdout)

    def test_the_trace_has_a_row_for_each_node(self) -> None:
        report = self.solve(*case("head_on_swap"), "--algorithm", "eecbs", "-w", 1, "--trace", "t")
        rows = list(csv.DictReader(io.StringIO(self.read("t"))))
        generated = [row for row in rows if row["event"] == "generated"]
        self.assertEqual(len(generated), report["stats"]["ct_generated"])
        self.assertEqual((rows[0]["node"], rows[0]["parent"]), ("0", "-1"))
        self.assertEqual((rows[-1]["cost"], rows[-1]["conflicts"]), ("14", "0"))


class Flags(CommandTest):
    def test_bad_usage_names_the_cause(self) -> None:
        for words, message in [
            (["-w", "0.9"], "-w takes a number from 1 to 1000, not '0.9'"),
            (["-w", "nan"], "not 'nan'"),
            (["-w", "1,05"], "not '1,05'"),
            (["-t", "-1"], "-t takes a number of at least 0"),
            (["-k", "1.5"], "-k takes a whole number"),
            (["-k", "3"], "3 agents were asked for, but the scenario has only 2"),
            (["--flex", "all"], "--flex takes none|gfd|cfd|dfd|mfd, not 'all'"),
            (["--bypass=maybe"], "--bypass takes true or false"),
            (["--fast"], "'--fast' is not a flag"),
            (["--time", "1"], "'--time' is not a flag"),
            (["--thread=2"], "'--thread=2' is not a flag"),
            (["--paths"], "'--paths' needs a value"),
            (["--paths="], "empty value"),
            (["stray"], "'stray' belongs to no flag"),
            (["-i", "p.yaml"], "cannot go with -m or -a"),
            (["-o", "out.yaml"], "use --paths out.yaml"),
            (["--json", "--paths", "-"], "--json needs standard output"),
        ]:
            with self.subTest(words):
                self.assert_refused(message, "solve", *TINY, *words)
        self.assert_refused("give a scenario", "solve")
        self.assert_refused("is not a command", "slove")
        self.assert_refused("Usage:")

    def test_bad_scenarios_name_the_line_and_the_cell(self) -> None:
        self.assert_refused("same_start.scen:4: agents 0 and 2 share start x=0 y=1",
                            "solve", *case("same_start"))
        self.assert_refused("xy_swapped.scen:3: agent 1 start x=1 y=2 is not a free cell: it is an "
                            "obstacle; x and y look swapped", "solve", *case("xy_swapped"))

    def test_the_count_may_be_zero(self) -> None:
        self.assertEqual(self.solve(*TINY, "-k", 0)["soc"], 0)

    def test_the_rules_reach_the_solver_and_the_validator(self) -> None:
        self.write("row.map", "type octile\nheight 1\nwidth 4\nmap\n....\n")
        self.write("train", "version 1\n0 row.map 4 1 0 0 2 0 2\n0 row.map 4 1 1 0 3 0 2\n")
        self.write("merge", "version 1\n0 row.map 4 1 0 0 3 0 3\n0 row.map 4 1 1 0 3 0 2\n")
        self.assertEqual(self.solve("-a", "train", "-w", 1, "--no-following")["soc"], 5)
        self.assertEqual(self.solve("-a", "train", "-w", 1, "--paths", "plan")["soc"], 4)
        self.mapf("validate", "-a", "train", "--paths", "plan", "--no-following", status=1)
        self.assert_refused("with --at-goal vanish", "solve", "-a", "merge")
        self.assertEqual(self.solve("-a", "merge", "-w", 1, "--at-goal", "vanish")["soc"], 5)

    def test_the_map_is_found_beside_the_scenario(self) -> None:
        (self.folder / "in").mkdir()
        self.write("in/s", "version 1\n0\tC:\\maps\\café 1.map\t4\t2\t0\t0\t3\t0\t3\n", "utf-16")
        self.assert_refused("in/s: its map 'café 1.map' does not lie beside", "solve", "-a", "in/s")
        shutil.copy(CORPUS / "map/tiny.map", self.folder / "in/café 1.map")
        self.assertEqual(self.solve("-a", "in/s")["soc"], 3)


class Limits(CommandTest):
    def test_a_huge_or_endless_file_is_refused(self) -> None:
        os.truncate(self.folder / self.write("huge", "text"), 513 << 20)
        commands: list[list[object]] = [["solve", *TINY, "-m"], ["solve", "-a"], ["solve", "-i"],
                                        ["validate", *TINY, "--paths"]]
        for words in commands:
            self.assert_refused("huge: is beyond the limit of 512 MiB", *words, "huge")
            self.assert_refused("/dev/zero: is not a text file", *words, "/dev/zero")

    def test_the_agents_are_limited(self) -> None:
        self.write("m", "height 1001\nwidth 1000\nmap\n" + ("." * 1000 + "\n") * 1001)
        cells = (f"{i % 1000} {i // 1000}" for i in range(1000001))
        self.write("s", "".join(f"0 m 1000 1001 {cell} {cell} 0\n" for cell in cells))
        self.assert_refused("s:1000001: there are more agents than the limit", "solve", "-a", "s")


class EecbsScripts(CommandTest):
    def rows(self) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.read("stats.csv"))))

    def test_a_command_line_of_eecbs_works(self) -> None:
        done = self.mapf("solve", "--map", TINY[1], "--agents", TINY[3], "--agentNum=1",
                         "--cutoffTime=60", "--suboptimality=1.2", "--outputPaths=paths.txt",
                         "--screen", 1, "--bypass=false", "--targetReasoning", "0", "--sipp=true",
                         "--heuristics=Zero", "-o", "stats.csv")
        self.assertEqual(self.read("paths.txt"), "Agent 0: (0,0)->(0,1)->(0,2)->(0,3)->\n")
        self.assertIn("--sipp has no effect", done.stderr)
        row = self.rows()[0]
        self.assertEqual(len(row), 39)
        self.assertEqual([row["solution cost"], row["min f value"], row["instance name"]],
                         ["3", "3", str(TINY[3])])
        self.assertIn(" root f value", row)

    def test_a_switch_reaches_the_solver(self) -> None:
        flags = [*case("goal_on_route"), "--algorithm=eecbs", "-w", 1]
        self.assertGreater(self.solve(*flags)["stats"]["target_splits"], 0)
        self.assertEqual(self.solve(*flags, "--targetReasoning=false")["stats"]["target_splits"], 0)

    def test_each_run_adds_a_row(self) -> None:
        self.solve(*case("trees"), "-w", 1, "-o", "stats.csv")
        self.solve(*case("walled_goal"), "-o", "stats.csv", status=4)
        self.solve(*self.warehouse(200), "--work-limit", 0, "-o", "stats.csv", status=3)
        self.assertEqual([row["solution cost"] for row in self.rows()], ["14", "-2", "-1"])

    def test_a_file_name_is_no_formula(self) -> None:
        name = '=F("a",\n1).scen'
        shutil.copy(CORPUS / "scenario/tiny.scen", self.folder / name)
        self.solve(*TINY, "-a", name, "-o", "stats.csv")
        self.assertEqual(self.rows()[0]["instance name"], "'" + name)


class Terminal(CommandTest):
    def test_progress_is_shown_and_ctrl_c_keeps_the_plan(self) -> None:
        problem = self.warehouse(150)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([MAPF, "solve", *map(str, problem), "-w", "1", "-t", "600", "--json",
                               "--paths", "plan"], cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=theirs, env={**os.environ, "TERM": "xterm"}) as solver:
            os.close(theirs)
            shown = b""
            while b"%" not in shown:
                shown += os.read(ours, 4096)
            solver.send_signal(signal.SIGINT)
            report = json.loads(solver.communicate()[0])
        self.assertRegex(shown, rb"\d s  cost \d+  bound \d+  gap [\d.]+%")
        self.assertEqual((solver.returncode, report["outcome"], report["limit"]),
                         (3, "feasible", "cancel"))
        self.assertIn(f"cost {report['soc']},",
                      self.mapf("validate", *problem, "--paths", "plan").stdout)


if __name__ == "__main__":
    unittest.main()
