"""The files that the command of 1.0.0 wrote must open, and what it reported must still be there."""

import csv
import json
import shutil
import unittest

from harness import FORMATS, ROOT, CommandTest

STORED = ROOT / "tests/compatibility/1.0.0/files"
HALL: list[object] = ["-m", STORED / "hall.map", "-a", STORED / "hall-random-1.scen"]
HALL_COST = 144


class Stored(CommandTest):
    def assert_opens(self, problem: list[object], plan: str, cost: int) -> None:
        done = self.mapf("validate", "--json", *problem, "--paths", STORED / plan)
        self.assertEqual(json.loads(done.stdout)["soc"], cost)
        self.mapf("render", *problem, "--paths", STORED / plan, "-o", "plan.svg")

    def test_plans_on_a_map_open_in_every_format(self) -> None:
        for name in [*FORMATS, "flipped"]:
            with self.subTest(name):
                (plan,) = STORED.glob(f"hall-{name}.*")
                self.assert_opens(HALL, plan.name, HALL_COST)

    def test_plans_for_yaml_problems_open(self) -> None:
        for problem, cost in ("grid", 6), ("roadmap", 7), ("numbered", 7):
            for plan in f"{problem}-plan.yaml", f"{problem}-plan.json":
                with self.subTest(plan):
                    self.assert_opens(["-i", STORED / f"{problem}.yaml"], plan, cost)

    def test_a_statistics_file_takes_another_row(self) -> None:
        shutil.copyfile(STORED / "statistics.csv", self.folder / "statistics.csv")
        self.solve(*HALL, "-w", 1, "-o", "statistics.csv")
        text = self.read("statistics.csv")
        self.assertTrue(text.startswith((STORED / "statistics.csv").read_text()))
        old, new = csv.DictReader(text.splitlines(), strict=True)
        self.assertEqual(old.keys(), new.keys())
        for column in "solution cost", "min f value", "solver name":
            self.assertEqual(old[column], new[column])

    def test_the_report_has_every_key(self) -> None:
        old = json.loads((STORED / "report.json").read_text())
        new = self.solve(*HALL, "-w", 1)
        self.assertLessEqual(old.keys(), new.keys())
        self.assertLessEqual(old["stats"].keys(), new["stats"].keys())
        for key in "outcome", "agents", "soc", "lower_bound", "limit":
            self.assertEqual(old[key], new[key])


if __name__ == "__main__":
    unittest.main()
