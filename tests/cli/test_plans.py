"""The five plan formats, through mapf solve, validate and render."""

import csv
import json
import re
import unittest

from harness import CORPUS, DATA, FORMATS, GRID, ROADMAP, ROOT, TINY, CommandTest, needs_data

SCHEDULE = (CORPUS / "any_plan/grid.yaml").read_text(encoding="utf-8")
JSON = (CORPUS / "any_plan/grid.json").read_text(encoding="utf-8")
PATHS = (CORPUS / "plan/eecbs.txt").read_text(encoding="utf-8")


class RoundTrips(CommandTest):
    def assert_round_trip(self, problem: list[object], name: str) -> None:
        report = self.solve(*problem, "--paths", "plan", "--paths-format", name)
        expected = (f"valid: agents {report['agents']}, cost {report['soc']}, "
                    f"makespan {report['makespan']}\n")
        text = self.read("plan").replace("\n", "\r\n")
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"]:
            with self.subTest(format=name, encoding=encoding):
                done = self.mapf("validate", *problem, "--paths", self.write("p", text, encoding))
                self.assertEqual(done.stdout, expected)

    def test_each_format_on_a_grid(self) -> None:
        problem = self.warehouse(30)
        for name in FORMATS:
            self.assert_round_trip(problem, name)
            self.assert_round_trip([*problem, "-k", 0], name)

    def test_yaml_and_json_on_a_roadmap(self) -> None:
        self.assert_round_trip([*ROADMAP], "yaml")
        self.assert_round_trip([*ROADMAP], "json")
        self.assert_refused("needs yaml or json", "solve", *ROADMAP, "--paths-format=lacam")

    def test_the_json_format(self) -> None:
        done = self.mapf("solve", *TINY, "-k", 1, "--paths", "-", "--paths-format", "json")
        self.assertEqual(json.loads(done.stdout), {
            "format": "mapf-plan", "version": 1, "soc": 3, "lower_bound": 3, "makespan": 3,
            "agents": [{"name": "agent0", "path": [[0, 0], [1, 0], [2, 0], [3, 0]]}]})

    def test_a_roadmap_gets_a_schedule_with_its_own_names(self) -> None:
        text = self.mapf("solve", *ROADMAP, "-w", 1, "--paths", "-").stdout
        self.assertTrue(text.startswith("statistics:\n  success: 1\n  cost: 7\n"), text)
        self.assertIn('\n  "no":\n  - v: shelf\n    t: 0\n', text)

    def test_a_name_is_quoted_only_if_the_problem_quotes_it(self) -> None:
        self.write("p", "roadmap: {undirected: true, allow_wait_actions: true,\n"
                        "  edges: [[0, '1'], ['1', !!str 2], [!!str 2, 3]]}\n"
                        "agents: [{name: 7, start: 0, goal: 3}]\n")
        self.solve("-i", "p", "--paths", "plan")
        self.assertIn("\n  7:\n", self.read("plan"))
        self.assertEqual(re.findall("v: (.*)", self.read("plan")), ["0", '"1"', '"2"', "3"])
        self.mapf("validate", "-i", "p", "--paths", "plan")

    def test_a_name_that_suggests_another_format_gets_a_hint(self) -> None:
        done = self.mapf("solve", *TINY, "--paths", "plan.json")
        self.assertIn("add --paths-format json", done.stderr)
        self.assertTrue(self.read("plan.json").startswith("Agent 0:"))
        for words in [[*TINY, "--paths", "plan.txt"], [*ROADMAP, "--paths", "plan.yml"],
                      [*TINY, "--paths", "plan.json", "--paths-format", "eecbs"]]:
            self.assertEqual(self.mapf("solve", *words).stderr, "")


class TrackerRecords(CommandTest):
    def problem(self, rows: list[str], *agents: str) -> list[object]:
        self.write("m", "\n".join([f"{len(rows)},{len(rows[0])}", *rows]))
        return ["-m", "m", "-a", self.write("a", "\n".join([str(len(agents)), *agents]))]

    def assert_record(self, words: list[object], bound: str, cost: str, warning: str) -> None:
        done = self.mapf("solve", *words, "-w", 1, "--paths", "-", "--paths-format=tracker", "-s0")
        record = next(csv.DictReader(done.stdout.splitlines(keepends=True)))
        self.assertEqual((record["lower_cost"], record["solution_cost"]), (bound, cost))
        self.assertEqual(bool(record["solution_plan"]), bool(cost))
        self.assertRegex(done.stderr, f"warning: {warning}" if warning else "^$")

    def test_a_bound_for_a_stricter_problem_is_left_out(self) -> None:
        queue = self.problem(["..."], "0,0,0,1", "0,1,0,2")
        self.assert_record(queue, "2", "2", "")
        self.assert_record([*queue, "--no-following"], "", "3", "lower_cost")
        self.assert_record(["-i", ROOT / "tests/cli/reported/d_dynamic_moving.yaml"], "", "15",
                           "lower_cost")

    def test_a_plan_that_needs_vanishing_is_left_out(self) -> None:
        for agents, bound, cost, warning in [(["0,0,0,3", "0,1,0,2"], "4", "", "solution_plan"),
                                             (["0,0,0,1", "0,1,0,2"], "2", "2", "")]:
            self.assert_record([*self.problem(["...."], *agents), "--at-goal=vanish"], bound, cost,
                               warning)

    def test_robots_that_end_in_their_own_rows_read_back_either_way_up(self) -> None:
        # The mirror image leaves the map, meets a wall, and meets a robot.
        for rows, agents in [([".@.", "..."], ["0,0,0,2"]),
                             (["@@@", ".@.", "..."], ["1,0,1,2"]),
                             (["...", ".@.", "..."], ["1,0,1,2", "0,1,0,1"])]:
            problem = [*self.problem(rows, *agents), "--paths", "plan"]
            for flip in ["true", "false"]:
                self.solve(*problem, "-w", 1, "--paths-format=tracker", f"--flip-up-down={flip}")
                self.assertIn("cost 4,", self.mapf("validate", *problem).stdout)


class Validation(CommandTest):
    def test_a_schedule_goes_by_time_and_may_come_from_standard_input(self) -> None:
        done = self.mapf("validate", *GRID, "--paths", "-", input=SCHEDULE)
        self.assertEqual(done.stdout, "valid: agents 2, cost 6, makespan 3\n")

    def test_a_cost_of_null_is_not_stated(self) -> None:
        done = self.mapf("validate", *GRID, "--paths", "-", input=JSON.replace(": 6", ": null"))
        self.assertIn("cost 6,", done.stdout)

    def test_the_verdict_in_json(self) -> None:
        words = ["validate", *TINY, "--json", "--paths"]
        self.assertEqual(json.loads(self.mapf(*words, self.write("p", PATHS)).stdout),
                         {"valid": True, "agents": 2, "soc": 6, "makespan": 3, "reason": None})
        for text, reason in [(PATHS.replace("(1,1)->(1,1)", "(1,1)"), "x=1 y=0"),
                             (PATHS.replace("(0,3)", "(9,9)"), "off the map")]:
            verdict = json.loads(self.mapf(*words, self.write("p\udce9", text), status=1).stdout)
            self.assertIn(reason, verdict.pop("reason"))
            self.assertEqual(verdict, {"valid": False, "agents": 2, "soc": None, "makespan": None})
        self.assert_refused("known plan format", *words, self.write("p", "nonsense"))

    def test_any_valid_json_may_stand_under_an_unknown_key(self) -> None:
        for value in ["18446744073709551615", "-1e999", "9" * 400, r'"a\u0000b"', r'{"\u0000": 1}',
                      r'"\udce9 \ud83d \ud83d\ude00 \\u0000 \" 1e999"']:
            done = self.mapf("validate", *GRID, "--paths", "-",
                             input=JSON.replace("{", f'{{"note": {value},', 1))
            self.assertIn("cost 6,", done.stdout)

    def test_a_nul_does_not_cut_a_word_short(self) -> None:
        self.assert_refused('needs "format"', "validate", *GRID, "--paths",
                            self.write("p", JSON.replace("mapf-plan", r"mapf-plan\u0000")))

    def test_json_in_a_code_page_is_called_so(self) -> None:
        self.assert_refused("save the file as UTF-8", "validate", *GRID, "--paths",
                            self.write("p", JSON.replace("{", '{"by": "café",', 1), "cp1252"))

    def test_the_first_fault_is_named(self) -> None:
        for text, old, new, status, message in [
            (PATHS, "(1,1)->(1,1)", "(1,1)", 1, "x=1 y=0"),
            (PATHS, "(0,3)->", "", 1, "agent 0"),
            (PATHS, PATHS.splitlines()[1], "", 1, "but there are 2 agents; is -k missing?"),
            (SCHEDULE, "cost: 6", "cost: 5", 1, "p:2: the stated cost is 5, but the paths cost 6"),
            (SCHEDULE, "x: 3, y: 0", "x: 3, y: 1", 1, "p:4: agent 0 at step 3: x=3 y=1 is an obst"),
            (SCHEDULE, "agent1", "agent0", 1, "p:5: 'agent0' is given twice"),
            (SCHEDULE, "y: 1, t: 0", "y: 1, t: 1", 2, "p:6: the path does not begin at t: 0"),
            (SCHEDULE, "0, y: 0, t: 3", "0, y: 0, t: 2", 2, "p:8: t: 2 is given twice"),
            (SCHEDULE, "t: 3", "t: 99999999999", 2, "p:4: the steps are beyond the limit"),
            (SCHEDULE, "y: 1, ", "", 2, "p:6: the key 'y' is missing"),
            ("statistics: {success: 0}", "", "", 2, "p:1: the key 'schedule' is missing"),
            ("schedule: {agent0: []}", "", "", 1, "p:1: agent 0 has no path"),
            (JSON, '"version": 1', '"version": 2', 2, 'the "version" is not the number 1'),
            (JSON, '"soc": 6', '"soc": 7', 1, "the stated cost is 7"),
            (JSON, "[2, 0]", "[2.5, 0]", 2, "agent 0 at step 2: expected [x, y]"),
            (JSON, "[2, 0]", "[9, 0]", 1, "agent 0 at step 2: x=9 y=0 is off the map"),
            (JSON, '"soc": 6', '"soc": 1e999', 1, "the stated cost is 1e+308"),
            (JSON, '"soc": 6', '"soc":\xa06', 2, "has a no-break space"),
            (JSON, "]}]}", "", 2, "not valid JSON"),
            ('{"outcome": "solved"}', "", "", 2, 'needs "format": "mapf-plan"'),
            ("\0\0\0\0", "", "", 2, "p: is not a text file"),
        ]:
            with self.subTest(message):
                self.assert_refused(message, "validate", *TINY, "--paths",
                                    self.write("p", text.replace(old, new)), status=status)

    def test_swapped_coordinates_are_pointed_out(self) -> None:
        self.write("m.map", "height 2\nwidth 2\nmap\n..\n..\n")
        self.write("s", "0 m.map 2 2 1 0 1 1 1\n")
        self.assert_refused("x and y look swapped", "validate", "-a", "s", "--paths",
                            self.write("p", "Agent 0: (1,0)->(1,1)->\n"), status=1)

    def test_a_fault_on_a_roadmap_uses_its_names(self) -> None:
        plan = ("schedule: {agent0: [{v: dock, t: 0}, {v: hub, t: 1}, {v: shelf, t: 2}],\n"
                "  agent1: [{v: shelf, t: 0}, {v: hub, t: 1}, {v: dock, t: 2}]}\n")
        self.assert_refused("vertex 'hub'", "validate", *ROADMAP, "--paths", self.write("p", plan),
                            status=1)

    @needs_data("tracker", "maps", "scens")
    def test_the_tracker_records_have_their_stated_costs(self) -> None:
        checked = 0
        for name, scenario in [("random-32-32-20.csv", "even-1"),
                               ("random-32-32-20_random_1_300.csv", "random-1")]:
            with open(DATA / "tracker" / name, encoding="utf-8-sig", newline="") as file:
                records = list(csv.DictReader(file))
            for record in records:
                if "type_id" in record:
                    scenario = f"{record['scen_type']}-{record['type_id']}"
                done = self.mapf("validate", "-m", DATA / "maps/random-32-32-20.map", "-a",
                                 DATA / f"scens/random-32-32-20-{scenario}.scen", "-k",
                                 record["agents"], "--paths", DATA / "tracker" / name)
                self.assertIn(f"cost {record['solution_cost']},", done.stdout)
                checked += 1
        self.assertEqual(checked, 11)


class Rendering(CommandTest):
    def test_the_extension_picks_the_picture(self) -> None:
        self.solve(*ROADMAP, "--paths", "plan")
        self.mapf("render", *ROADMAP, "--paths", "plan", "-o", "a.html")
        self.mapf("render", *ROADMAP, "--paths", "plan", "-o", "a.SVG", "--title", "Night shift")
        self.assertRegex(self.read("a.html"), r"(?si)^<!doctype html>.*picker")
        self.assertRegex(self.read("a.SVG"), r"(?s)<svg.*Night shift")
        self.assert_refused(".html or .svg", "render", *ROADMAP, "--paths", "plan", "-o", "a.png")

    def test_an_invalid_plan_is_drawn_and_reported(self) -> None:
        self.write("p", PATHS.replace("(1,1)->(1,1)", "(1,1)"))
        self.assert_refused("invalid", "render", *TINY, "--paths", "p", "-o", "a.svg", status=1)
        self.assertIn("</svg>", self.read("a.svg"))

    def test_a_roadmap_needs_coordinates(self) -> None:
        problem = ["-i", CORPUS / "problem/loops.yaml", "--paths", "plan"]
        self.solve(*problem)
        self.assert_refused("coordinates", "render", *problem, "-o", "a.html")
        self.assertEqual(self.files(), ["plan"])


if __name__ == "__main__":
    unittest.main()
