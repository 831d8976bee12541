"""The paper's experiments, on a map small enough to take no time."""

import importlib.util
import subprocess
import unittest
from xml.etree import ElementTree

from bench_case import BUILD, BenchTest


@unittest.skipUnless(importlib.util.find_spec("matplotlib"), "needs python3-matplotlib")
class Paper(BenchTest):
    def paper(self, experiment: str, *options: object) -> str:
        return self.tool("paper.py", experiment, "--build", BUILD, "--data", ".", "-o", "out",
                         "--suite", "paper.tsv", "--scenarios", 1, *options)

    def setUp(self) -> None:
        super().setUp()
        for folder in ("maps", "scens"):
            (self.folder / folder).mkdir()
        for words in ("warehouse --rows 3 --columns 2 -o maps/hall.map",
                      "scenario -m maps/hall.map -k 40 -o scens/hall-random-1.scen"):
            subprocess.run([BUILD / "tools/mapf", "generate", *words.split()], cwd=self.folder,
                           check=True)
        self.put("paper.tsv", "experiment\tmap\tw\tagents\n" + "".join(
            f"{name}\thall\t1.1\t30 40\n" for name in ("success", "focus", "case", "maze")))

    def test_each_experiment_has_a_table_and_a_figure(self) -> None:
        self.assertIn("| All |  |  | 2 | 2 | 2 | 2 | 2 |", self.paper("all"))
        for name in ("success", "focus", "case", "maze"):
            self.assertIn("mfd", (self.folder / f"out/{name}.md").read_text(encoding="utf-8"))
            self.assertIn("mfd", ElementTree.parse(self.folder / f"out/paper-{name}.svg")
                          .getroot().itertext())
        # Five policies and three with FA*, on two sizes: what experiments share is run once.
        self.assertEqual(len(self.rows("out/runs.csv")), 16)

    def test_a_series_stops_where_nothing_is_solved(self) -> None:
        self.assertIn("| hall | 1.1 | 30 | 0 | 0 | 0 | 0 | 0 |",
                      self.paper("success", "--work-limit", 1))
        self.assertEqual({row["agents"] for row in self.rows("out/runs.csv")}, {"30"})

    def test_only_the_techniques_that_the_paper_names_are_used(self) -> None:
        def used(folder: str) -> list[bool]:
            rows = self.rows(f"{folder}/runs.csv")
            return [any(float(row[name]) > 0 for row in rows)
                    for name in ("wdg_pairs_solved", "rectangle_splits")]

        self.paper("focus")
        self.paper("focus", "-o", "more", "--flags=--wdg --rectangle-reasoning")
        self.assertEqual((used("out"), used("more")), ([False, False], [True, True]))


if __name__ == "__main__":
    unittest.main()
