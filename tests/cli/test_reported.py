"""The files in reported/, of the kinds that people have, and what must come of each."""

import csv
import re
import shutil
import unittest

from harness import ROOT, CommandTest

REPORTED = ROOT / "tests/cli/reported"


class Reported(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(REPORTED, self.folder, dirs_exist_ok=True)

    def test_each_case_has_its_result(self) -> None:
        cases = list(csv.DictReader(self.read("expected.tsv").splitlines(), delimiter="\t"))
        self.assertEqual(len(cases), 18)
        for case in cases:
            with self.subTest(case["case"]):
                words = case["arguments"].replace(" -t 2", "").split()
                done = self.mapf(*words, status=int(case["exit"]))
                if case["cost"] != "-":
                    self.assertRegex(done.stdout, rf"cost +{case['cost']}\b")
                if case["message"] != "-":
                    self.assertIn(case["message"], done.stdout + done.stderr)

    def test_the_report_lists_the_agents_at_fault(self) -> None:
        self.assertEqual(self.solve("-a", "k_stuck_pair.scen", status=4)["stuck_agents"], [2, 5])
        self.assertEqual(self.solve("-a", "k_stuck_pair.scen", "-k", 5)["stuck_agents"], [])

    def test_a_map_is_found_without_its_extension(self) -> None:
        self.assertEqual(self.solve("-a", "b_no_length_bare_name.scen", "-w", 1)["soc"], 12)
        self.assert_refused("names no map; give one with -m", "solve", "-a", "g_rows_cols.agents")

    def test_the_starts_tell_which_way_round_triples_are(self) -> None:
        for name, status, result in [("e_triples", 0, "cost 11,"),
                                     ("e_triples_collision", 1, "agents 0 and 1 swap")]:
            rows_first = self.read(f"{name}.txt")
            for text in [rows_first, re.sub(r"\((\d+),(\d+),", r"(\2,\1,", rows_first)]:
                done = self.mapf("validate", "-a", f"{name}.scen", "--paths", "-", input=text,
                                 status=status)
                self.assertIn(result, done.stdout + done.stderr)

    def test_a_course_instance_is_checked_to_its_end(self) -> None:
        text = self.read("f_course.txt")
        self.assertEqual(self.solve("-i", "f_course.txt", "-k", 1)["soc"], 6)
        for old, new, message in [
            ("1 6 2 1\n", "", "p:6: the count of agents is 3, but 2 follow"),
            ("1 1 2 6", "1 1 2", "p:8: expected 4 whole numbers"),
            ("1 1 2 6", "0 1 2 6", "p:8: agent 1 start x=1 y=0 is not a free cell"),
            ("4 8", "5 8", "p:6: the cell '3' at x=0"),
            (text[text.index("3"):], "", "no agents follow"),
        ]:
            self.assert_refused(message, "solve", "-i", self.write("p", text.replace(old, new)))

    def test_half_a_problem_is_told_for_what_it_is(self) -> None:
        self.assert_refused("this looks like a map", "solve", "-i", "e_triples.map")
        self.assert_refused("this looks like a scenario", "solve", "-i", "e_triples.scen")
        self.assert_refused("is 3-D", "solve", "-i", self.write("p", "voxel 3 3 3\n1 1 1\n"))

    def test_dynamic_obstacles_bind_a_plan(self) -> None:
        text = self.read("d_dynamic_moving.yaml")
        self.solve("-i", self.write("free", text[:text.index("dynamic")]), "-w", 1, "--paths", "p")
        self.assert_refused("reserved", "validate", "-i", "d_dynamic_moving.yaml", "--paths", "p",
                            status=1)

    def test_a_dynamic_obstacle_stays_for_good(self) -> None:
        text = self.read("d_dynamic_empty.yaml").replace("{}", "{tug: [{x: 5, y: 0, t: 0}]}")
        self.solve("-i", self.write("p", text), "-k", 1, status=4)

    def test_a_fault_in_a_dynamic_obstacle_is_named(self) -> None:
        text = self.read("d_dynamic_empty.yaml")
        for obstacles, message in [
            ("{a: [{x: 0, y: 1, t: 0}]}", "p:19: the obstacle 'a' at step 0: x=0 y=1 is an obst"),
            ("{a: [{x: 2, y: 0, t: 0}, {x: 4, y: 0, t: 1}]}", "the obstacle 'a': there is no edge"),
            ("{a: [{x: 2, y: 0, t: 1}]}", "does not begin at t: 0"),
            ("{a: []}", "the obstacle 'a' has no path"),
            ("{a: &p [{x: 2, y: 0, t: 0}], a: *p}", "the obstacle 'a' is given twice"),
            ("[[2, 0]]", "expected a mapping for the dynamic obstacles"),
        ]:
            self.assert_refused(message, "solve", "-i",
                                self.write("p", text.replace("{}", obstacles)))


if __name__ == "__main__":
    unittest.main()
