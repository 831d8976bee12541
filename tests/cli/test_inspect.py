"""mapf inspect, and the random agents that any layout can be given."""

import itertools
import json
import math
import random
import unittest
from typing import Any

from harness import CORPUS
from layout_case import LayoutTest, points_of, sample


def roadmap(points: dict[str, tuple[float, float]], edges: str, **more: Any) -> str:
    """`edges` has words such as "a-b" for a two-way link and "a>b" for a one-way edge."""
    return json.dumps({
        "format": "mapf-problem", "version": 1,
        "vertices": [{"name": name, "x": x, "y": y} for name, (x, y) in points.items()],
        "edges": [{"from": word.replace(">", "-").split("-")[0], "two_way": "-" in word,
                   "to": word.replace(">", "-").split("-")[1]} for word in edges.split()], **more})


SQUARE = {"a": (0.0, 0.0), "b": (4.0, 0.0), "c": (4.0, 4.0), "d": (0.0, 4.0)}


class Inspect(LayoutTest):
    def findings(self, text: str, *flags: object) -> dict[str, Any]:
        done = self.mapf("inspect", "--json", "-i", self.write("layout", text), *flags)
        return {found["kind"] + (found["type"] or ""): found["examples"]
                for found in json.loads(done.stdout)["findings"]}

    def test_a_sound_layout(self) -> None:
        self.assertEqual(self.findings(roadmap(SQUARE, "a>b b>c c>d d>a"), "--radius", 2), {})
        self.assertIn("no fault found", self.mapf("inspect", "-i", "layout").stdout)

    def test_parts_and_stations_that_cannot_be_reached_or_left(self) -> None:
        points = {**SQUARE, "in": (-1.0, 0.0), "out": (5.0, 0.0), "far": (9.0, 9.0)}
        stations = [{"name": "lost", "vertices": ["out", "far"]}, {"name": "none", "vertices": []},
                    {"name": "fine", "vertices": ["far", "a"]}]
        text = roadmap(points, "a>b b>c c>d d>a in>a b>out", stations=stations)
        self.assertEqual(self.findings(text), {
            "unreachable": [["in"]], "no_way_back": [["out"]], "cut_off": [["far"]],
            "station_cut_off": [["lost"], ["none"]]})
        self.assertIn("vertices with no way back: 1\n  'out'\n",
                      self.mapf("inspect", "-i", "layout").stdout)

    def test_each_type_is_looked_at_with_its_bars(self) -> None:
        types = [{"name": "1"},
                 {"name": "2", "barred_vertices": ["a"], "barred_edges": [["d", "c"]]}]
        self.assertEqual(self.findings(roadmap(SQUARE, "a-b b-c c-d d-a", types=types)),
                         {"no_way_back2": [["d"]]})

    def test_edges_that_cross_outside_a_zone_and_on_one_level(self) -> None:
        text = roadmap(SQUARE, "a-c b-d a-b")
        self.assertEqual(self.findings(text), {"crossing": [["a", "c", "b", "d"]]})
        zones = [{"vertices": list(SQUARE)}]
        self.assertEqual(self.findings(roadmap(SQUARE, "a-c b-d a-b", zones=zones)), {})
        for name in "bd":
            text = text.replace(f'"name": "{name}"', f'"name": "{name}", "level": 1')
        self.assertEqual(self.findings(text), {})

    def test_too_little_room(self) -> None:
        text = roadmap({**SQUARE, "e": (2, 0.9), "f": (2, 1.7)}, "a-b b-c c-d d-f e-f")
        self.assertEqual(self.findings(text, "--radius", 0.4), {})
        found = self.findings(text, "--radius", 0.5)
        self.assertEqual(found["too_close"], [["e", "f"]])
        self.assertCountEqual(found["near_edge"], [["e", "a", "b"], ["e", "d", "f"]])

    def test_the_pairs_are_those_that_comparing_all_finds(self) -> None:
        rolled = random.Random(2)
        points = {f"v{i}": (rolled.uniform(0, 60), rolled.uniform(0, 60)) for i in range(300)}
        expected = [[a, b] for a, b in itertools.combinations(points, 2)
                    if math.dist(points[a], points[b]) < 1.2]
        self.assertGreater(len(expected), 20)
        self.assertCountEqual(self.findings(roadmap(points, ""), "--radius", 0.6)["too_close"],
                              expected)

    def test_names_cannot_steer_the_terminal(self) -> None:
        text = sample("lif.json").replace("gate", "\\u001b[2J").replace('"bend"', '"\\u001b[2J"')
        done = self.mapf("inspect", "-i", self.write("layout", text))
        self.assertIn("'?[2J'", done.stderr)
        self.assertNotIn("\x1b", done.stdout + done.stderr)


class RandomAgents(LayoutTest):
    def generated(self, *flags: object) -> Any:
        return json.loads(self.mapf("generate", "scenario", *flags).stdout)

    def test_agents_keep_to_their_types_main_part_and_off_zones(self) -> None:
        types = [{"name": "west", "barred_vertices": ["c"]},
                 {"name": "east", "barred_vertices": ["d"]}]
        text = roadmap({**SQUARE, "e": (2, -2), "far": (9, 9)}, "a-b b-c a-d a-e b>far",
                       types=types, zones=[{"vertices": ["e"]}],
                       stations=[{"name": "s", "vertices": ["b"]}])
        self.write("layout", text)
        for seed in range(5):
            agents = self.generated("-i", "layout", "-k", 2, "--seed", seed)["agents"]
            self.assertEqual([agent["type"] for agent in agents], ["west", "east"])
            self.assertEqual(agents[0]["goal"], "b")
            for agent, allowed in zip(agents, ["abd", "abc"]):
                self.assertLessEqual({agent["start"], agent["goal"]}, set(allowed))
        self.assert_refused("found room to start", "generate", "scenario", "-i", "layout", "-k", 5)

    def test_discs_keep_apart(self) -> None:
        self.mapf("generate", "warehouse", "-o", "hall.map")
        problem = self.generated("-i", "hall.map", "-k", 60, "--radius", 1.2)
        for end in ["start", "goal"]:
            cells = [agent[end] for agent in problem["agents"]]
            gaps = itertools.starmap(math.dist, itertools.combinations(cells, 2))
            self.assertGreaterEqual(min(gaps), 2.4)

    def test_the_files_own_agents_are_replaced(self) -> None:
        problem = self.generated("-i", CORPUS / "problem/roadmap.yaml", "-k", 3)
        self.assertEqual((len(problem["agents"]), len(points_of(problem))), (3, 4))

    def test_solve_validate_and_generate_draw_the_same(self) -> None:
        flags = ["-i", CORPUS / "problem/ros.yaml", "-k", 3]
        self.mapf("solve", *flags, "--paths", "plan.json")
        self.mapf("validate", *flags, "--paths", "plan.json")
        self.mapf("generate", "scenario", *flags, "-o", "p.json")
        self.mapf("validate", "-i", "p.json", "--paths", "plan.json")
        self.assertIn("has no agents; -k adds", self.mapf("solve", *flags[:2]).stderr)

    def test_a_layout_is_drawn_without_a_plan(self) -> None:
        for count in ["", "-k 1"]:
            done = self.mapf("render", "-i", CORPUS / "problem/rmf_nav.yaml", *count.split(),
                             "-o", "p.html")
            self.assertEqual(done.stderr, "")
            self.assertIn("shelf", self.read("p.html"))

    def test_a_scenario_cannot_hold_robots(self) -> None:
        self.assert_refused("holds no rules or robots", "generate", "scenario", "-m",
                            CORPUS / "map/tiny.map", "-k", 1, "--turn-steps", 1)


if __name__ == "__main__":
    unittest.main()
