"""libMultiRobotPlanning's problems in YAML."""

import unittest

from harness import CORPUS, DATA, CommandTest, needs_data

GRID = (CORPUS / "problem/grid.yaml").read_text(encoding="utf-8")
ROADMAP = (CORPUS / "problem/roadmap.yaml").read_text(encoding="utf-8")


class Problems(CommandTest):
    def test_the_costs_are_optimal_in_any_encoding(self) -> None:
        for text, cost in [(GRID, 6), (ROADMAP, 7)]:
            for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"]:
                name = self.write("p", text.replace("\n", " \r\n"), encoding)
                self.assertEqual(self.solve("-i", name, "-w", 1)["soc"], cost)

    def test_the_count_takes_the_first_agents(self) -> None:
        self.assertEqual(self.solve("-i", self.write("p", ROADMAP), "-k", 1)["soc"], 2)
        self.assert_refused("has only 2", "solve", "-i", "p", "-k", 3)

    def test_one_way_edges_stay_one_way(self) -> None:
        self.write("p", ROADMAP.replace("undirected: true", "undirected: false"))
        self.assertIn("'dock'", self.solve("-i", "p", status=4)["reason"])

    def test_a_fault_is_named_with_its_line(self) -> None:
        for text, old, new, message in [
            ("", "", "", "p: is empty"),
            ("[1, 2]", "", "", "p: is in no known format"),
            ("agents: []", "", "", "p:1: a problem needs either"),
            (GRID, "[4, 2]", "[4, 2", "not valid YAML"),
            (GRID, "agents:", "---\nagents:", "p:5: a second document"),
            (GRID, "agents:", "map: {}\nagents:", "p:4: the key 'map' is given twice"),
            (GRID, "goal: [3, 0]", "potentialGoals: []", "p:5: the key 'potentialGoals' is not"),
            (GRID, ", goal: [3, 0]", "", "p:5: the key 'goal' is missing"),
            (GRID, "[4, 2]", "[4, 0]", "p:2: the dimensions must be at least 1"),
            (GRID, "[4, 2]", "[60000, 60000]", "p:2: the dimensions are beyond the limit"),
            (GRID, "[4, 2]", "[4, 2, 1]", "p:2: expected a list of two values, but it has 3"),
            (GRID, "[1, 1]", "[1, 1, 0]", "looks 3-D"),
            (ROADMAP, "1.5", "1.5, 2", "looks 3-D"),
            (GRID, "  obstacles", "\tobstacles", "p:3: not valid YAML: the line is indented with"),
            (GRID, "  dimensions", "\tdimensions", "indented with a tab"),
            (GRID, "  dimensions", "\xa0 dimensions", "; line 2 has a no-break space"),
            (GRID, "goal: [", "goal:\xa0[", "; line 5 has a no-break space"),
            (GRID, "[3, 0]", "[0, 0]", "share goal x=0 y=0; with --at-goal vanish"),
            (GRID, "[4, 2]", "[08, 2]", "'08' is not a number, since a leading 0 means octal"),
            (GRID, "[4, 2]", "[0x1p2, 2]", "'0x1p2' is not a number"),
            (GRID, "[4, 2]", "[1_0, 2]", "'1_0' is not a number"),
            (GRID, "[3, 1]", "[4, 1]", "p:3: the obstacle x=4 y=1 is off the map"),
            (GRID, "[1, 1]", "[1.5, 1]", "p:6: '1.5' is not a whole number"),
            (GRID, "[1, 1]", "[2, 1]", "p:6: agent 1 start x=2 y=1 is an obstacle"),
            (GRID, "[3, 0]", "[0, 3]", "p:5: agent 0 goal x=0 y=3 is off the map"),
            (GRID, "[1, 1]", "[0, 0]", "agents 0 and 1 share"),
            (GRID, "agent1", "agent0", "p:6: agents 0 and 1 share the name 'agent0'"),
            (ROADMAP, "  edges", "  conflicts: []\n  edges", "p:5: the key 'conflicts' is not"),
            (ROADMAP, "actions: true", "actions: false", "p:3: 'allow_wait_actions: false' is not"),
            (ROADMAP, "undirected: true", "undirected: 2", "p:2: '2' is not true or false"),
            (ROADMAP, "bay: [", "hub: [", "p:4: the vertex 'hub' is given twice"),
            (ROADMAP, "1.5", "inf", "p:4: 'inf' is not a number"),
            (ROADMAP, "goal: dock", 'goal: "\\e[2J"', "p:8: agent 1 goal '?[2J' is not a vertex"),
        ]:
            with self.subTest(message):
                self.assert_refused(message, "solve", "-i", self.write("p", text.replace(old, new)))

    def test_integers_are_those_of_pyyaml_and_yaml_cpp(self) -> None:
        for text, value in [("010", 8), ("+010", 8), ("0x10", 16), ("007", 7), ("00", 0),
                            ("010.0", 10), ("1.0e+1", 10)]:
            self.write("p", "map: {dimensions: [20, 1]}\n"
                            f"agents: [{{start: [0, 0], goal: [{text}, 0]}}]")
            self.assertEqual(self.solve("-i", "p")["soc"], value, text)

    def test_a_code_page_is_not_guessed(self) -> None:
        self.assert_refused("p:7: not valid YAML", "solve", "-i",
                            self.write("p", ROADMAP.replace("picker", "café"), "latin-1"))

    def test_nesting_and_aliases_have_limits(self) -> None:
        doublings = "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
        for text, message in [
            ("[" * 100000, "the nesting is deeper than the limit of 32"),
            ("a0: &a0 x\n" + doublings, "aliases stand for more values than the limit of 1000000"),
            ("&loop [*loop]", "the alias *loop has no complete anchor"),
        ]:
            self.assert_refused(message, "solve", "-i", self.write("p", text))

    @needs_data("libmrp")
    def test_the_files_of_libmultirobotplanning(self) -> None:
        for name, cost in [("mapf_simple1", 8), ("mapf_simple1_roadmap", 8),
                           ("mapf_simple1_roadmap_to_annotate", 8), ("mapf_circle", 4),
                           ("mapf_circle_roadmap", 4), ("mapf_swap4", None),
                           ("map_8by8_obst12_agents2_ex0", None)]:
            with self.subTest(name):
                problem = ["-i", DATA / f"libmrp/{name}.yaml", "--paths", "plan"]
                report = self.solve(*problem, "-w", 1, "--paths-format", "yaml")
                self.assertEqual(report["soc"], cost or report["lower_bound"])
                self.mapf("validate", *problem)
        self.assert_refused("agents 0 and 1 share", "solve", "-i", DATA / "libmrp/issue30.yaml")
        self.solve("-i", DATA / "libmrp/issue33.yaml", status=4)


if __name__ == "__main__":
    unittest.main()
