"""The mapf-problem file, and plans for its robots."""

import json
import unittest
from typing import Any

from harness import CORPUS, TINY, CommandTest

SAMPLE = (CORPUS / "problem/native.json").read_text(encoding="utf-8")
GRID = (CORPUS / "problem/native_grid.json").read_text(encoding="utf-8")
# Two steps to the door, two of dwell, one to turn, and three to the shelf, where it turns again.
PATH = ["dock"] * 2 + ["door"] * 6 + ["shelf"] * 2


class ProblemTest(CommandTest):
    def problem(self, text: str = SAMPLE, **changes: object) -> list[str]:
        return ["-i", self.write("p.json", json.dumps({**json.loads(text), **changes}))]

    def plan(self, *paths: object) -> list[str]:
        plan = {"format": "mapf-plan", "version": 1, "agents": [{"path": path} for path in paths]}
        return ["--paths", self.write("plan.json", json.dumps(plan))]


class Rules(ProblemTest):
    def assert_invalid(self, message: str, *words: object) -> None:
        self.assert_refused(message, "validate", *words, status=1)

    def test_a_plan_that_keeps_every_rule(self) -> None:
        done = self.mapf("validate", *self.problem(), *self.plan(PATH))
        self.assertEqual((done.stdout, done.stderr), ("valid: agents 1, cost 9, makespan 9\n", ""))

    def test_the_last_turn_counts_whether_or_not_the_path_lists_it(self) -> None:
        for path in [PATH[:-1], PATH + ["shelf"] * 5]:
            done = self.mapf("validate", *self.problem(), *self.plan(path))
            self.assertIn("cost 9,", done.stdout)

    def test_steps_dwell_and_turns_take_their_time(self) -> None:
        self.assert_invalid("sooner than", *self.problem(), *self.plan(PATH[1:]))
        self.assert_invalid("vertex 'door'", *self.problem(), *self.plan(PATH[:2] + PATH[3:]))

    def test_turn_steps_replace_the_types(self) -> None:
        hasty = self.plan(PATH[:2] + PATH[3:])
        self.assertIn("cost 7,", self.mapf("validate", *self.problem(), *hasty,
                                           "--turn-steps", 0).stdout)
        self.assert_invalid("'door'", *self.problem(), *self.plan(PATH), "--turn-steps", 2)

    def test_closures_and_reservations(self) -> None:
        changes: Any
        for changes in [{"closures": [{"vertex": "door", "first": 3, "last": 3}]},
                        {"closures": [{"edge": ["door", "shelf"]}]},
                        {"reservations": [{"path": ["shelf"], "first": 30}]}]:
            with self.subTest(changes):
                self.assert_invalid("agent 0", *self.problem(**changes), *self.plan(PATH))

    def test_zones_and_levels(self) -> None:
        agents = [{"start": "door", "goal": "bay"}, {"start": "loft", "goal": "loft"}]
        self.assert_refused("share zone 'lift'", "solve", *self.problem(agents=agents))
        flags = [*self.problem(agents=agents, zones=[]), "--radius", 0.4]
        self.mapf("validate", *flags, *self.plan(["door", "bay"], ["loft"]))

    def test_flags_have_the_last_word_on_rules(self) -> None:
        agents = [{"start": [1, 0], "goal": [2, 0]}, {"start": [0, 0], "goal": [1, 0]}]
        flags = [*self.problem(GRID, agents=agents), *self.plan([[1, 0], [2, 0]], [[0, 0], [1, 0]])]
        self.assert_invalid("agent", *flags)
        self.mapf("validate", *flags, "--no-following=false")

    def test_a_scenarios_robots_start_facing_x(self) -> None:
        steps = ["0:(0,0,X_PLUS),(1,1,X_PLUS),", "1:(1,0,X_PLUS),(1,1,Y_MINUS),",
                 "2:(2,0,X_PLUS),(1,0,Y_MINUS),", "3:(3,0,X_PLUS),(1,0,X_MINUS),",
                 "4:(3,0,X_PLUS),(0,0,X_MINUS),"]
        flags = [*TINY, "--turn-steps", 1, "--paths", "plan.txt"]
        self.write("plan.txt", "\n".join(steps))
        self.assertIn("cost 7,", self.mapf("validate", *flags).stdout)
        for old, new, message in [("(1,1,X_PLUS)", "(1,1,Y_MINUS)", "step 0, unlike its start"),
                                  ("(1,1,Y_MINUS)", "(1,1,X_MINUS)", "half a circle"),
                                  ("(1,0,Y_MINUS)", "(1,0,X_MINUS)", "turning as it drove"),
                                  ("0,X_MINUS)", "0,X_PLUS)", "X_PLUS at step 4, but drove")]:
            self.write("plan.txt", "\n".join(steps).replace(old, new))
            self.assert_invalid(message, *flags)

    def test_render(self) -> None:
        self.mapf("render", *self.problem(), *self.plan(PATH), "-o", "plan.html")
        self.assertIn("picker", self.read("plan.html"))


class BadInput(ProblemTest):
    def test_each_fault_is_named_with_its_place(self) -> None:
        for old, new, message in [
            ('"version": 1', '"version": 2', "version: libmapf"),
            ('"mapf-problem"', '"mapf-plan"', "this file is a 'mapf-plan'"),
            ('"edges"', '"lanes"', "'edges' is missing"),
            ('"to": "shelf"', '"to": "rack"', "edges[1].to: 'rack' is not a vertex"),
            ('"name": "bay"', '"name": "door"', "vertices[3]: the vertex 'door' is given twice"),
            ('"steps": 3', '"steps": 0', "edges[1].steps: expected a whole number from 1 to 65535"),
            ('"steps": 3', '"steps": 2.5', "65535, not 2.5"),
            ('"steps": 3', '"steps": 1e99', "65535, not 1e+99"),
            ('"x": 2, "y": 3', '"x": 2', "vertices[2]: 'y' is missing"),
            (', "x": 2, "y": 3', "", "either every vertex has x and y, or none"),
            ('"x": 2, "y": 3', '"x": 2, "y": 1e300', "'shelf' is beyond the limit"),
            ('"x": 2, "y": 3', '"x": "east", "y": 3', "vertices[2].x: 'east' is not a number"),
            ('"radius": 0.4', '"radius": -1', "types[0]: a radius must be"),
            ('"radius": 0.4', '"radius": 1e30', "types[0]: a radius must be"),
            ('"turn_steps": 1', '"pace": 256', "types[0].pace: expected"),
            ('[["door", "dock"]]', '[["shelf", "dock"]]', "vertex 'shelf'"),
            ('[["door", "dock"]]', '["door"]', "barred_edges[0]: expected an edge"),
            ('"type": "cart"', '"type": "truck"', "agents[0].type: 'truck' is not a type"),
            ('"dwell": 2', '"dwell": -2', "agents[0].stops[0].dwell: expected"),
            ('"start": "dock", ', "", "agents[0]: 'start' is missing"),
            ('["bay", "loft"]', '"bay"', "zones[0].vertices: expected a list, but found 'bay'"),
            ('"charger"', '"cafe"', "expected work, parking or charger, not 'cafe'"),
            ('"last": 60', '"last": 40', "closures[0]: "),
            ('"vertex": "door", ', "", "either a 'vertex' or an 'edge'"),
            ('"step_seconds": 0.5', '"step_seconds": 0', "step_seconds: expected a number above"),
            ('"steps": 3', '"steps": 3, "steps": 4', ":6: edges[1]: the key 'steps' is given"),
            ("{\"format", "// mine\n{\"format", "p.json:1: not valid JSON: expected a value"),
            ('"agents": [', '"agents": [,', "p.json:14: not valid JSON"),
        ]:
            with self.subTest(message):
                self.assertIn(old, SAMPLE)
                self.assert_refused(message, "solve", "-i",
                                    self.write("p.json", SAMPLE.replace(old, new)))

    def test_faults_of_a_grid(self) -> None:
        changes: Any
        for changes, message in [
            ({"grid": ["....", "..."]}, "grid[1]: the row has 3 cells, but the first has 4"),
            ({"grid": ["..x."]}, "grid[0]: the cell at x=2"),
            ({"edges": []}, "in place of 'vertices' and 'edges'"),
            ({"agents": [{"start": [0, 1], "goal": [0, 0]}]}, "start: x=0 y=1 is an obstacle"),
            ({"agents": [{"start": "dock", "goal": [0, 0]}]}, "start: expected a cell"),
        ]:
            self.assert_refused(message, "solve", *self.problem(GRID, **changes))

    def test_turning_needs_points(self) -> None:
        vertices = [{"name": vertex["name"]} for vertex in json.loads(SAMPLE)["vertices"]]
        self.assert_refused("turning needs a graph whose vertices have positions", "solve",
                            *self.problem(vertices=vertices))

    def test_starts_that_overlap(self) -> None:
        agents = [{"start": "dock", "goal": "shelf"}, {"start": "door", "goal": "loft"}]
        self.assert_refused("agents 0 and 1 overlap on their starts", "solve",
                            *self.problem(agents=agents), "--radius", 1.1)

    def test_unknown_keys_get_one_warning_each(self) -> None:
        text = SAMPLE.replace('"two_way"', '"colour": [1], "two_way"')
        done = self.mapf("validate", *self.problem(text, author="me"), *self.plan(PATH))
        self.assertEqual(done.stderr.splitlines(), [
            "mapf: warning: p.json: the unknown key 'author' of the problem is ignored",
            "mapf: warning: p.json: the unknown key 'colour' of an edge is ignored"])

    def test_a_format_that_cannot_hold_the_plan_says_so(self) -> None:
        self.assert_refused("the yaml format cannot hold a move of several steps", "solve",
                            *self.problem(), "--paths", "plan", "--paths-format", "yaml")
        slow = [{"type": "slow", "start": [0, 0], "goal": [3, 0]}]
        for name in ["eecbs", "lacam", "tracker"]:
            self.assert_refused(f"the {name} format cannot hold", "solve", "--paths", "plan",
                                "--paths-format", name, *self.problem(GRID, agents=slow))


if __name__ == "__main__":
    unittest.main()
