"""Other people's layouts, against the counts that were taken from them independently."""

import csv
import json
import unittest
from typing import Any

from harness import DATA, CommandTest, needs_data

LAYOUTS = DATA / "layouts"


class RealLayouts(CommandTest):
    def converted(self, name: str, *flags: object) -> Any:
        return json.loads(self.mapf("convert", "-i", LAYOUTS / name, *flags).stdout)

    def check_counts(self, row: dict[str, str]) -> None:
        part = [] if row["part"] == "-" else ["--part", row["part"]]
        flags = ["-i", LAYOUTS / row["file"], *part]
        if "campus" in row["file"]:
            self.assert_refused("in degrees", "inspect", *flags)
            return
        found = json.loads(self.mapf("inspect", "--json", *flags).stdout)
        self.assertEqual(found["format"], row["kind"])
        if row["kind"] == "ros":
            self.assertEqual(found["pixels"], {key: int(row[key]) for key in found["pixels"]})
            return
        rides = 0 if row["lift_edges"] == "-" else int(row["lift_edges"])
        self.assertEqual(
            [found[key] for key in ["vertices", "lanes", "edges", "lift_rides"]],
            [int(row["nodes"]), int(row["edges"]), int(row["distinct_edges"]) + rides, rides])

    @needs_data("layouts")
    def test_every_file_gives_its_counts(self) -> None:
        with open(LAYOUTS / "expected.tsv", encoding="utf-8") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertGreater(len(rows), 50)
        for row in rows:
            with self.subTest(f"{row['file']} {row['part']}"):
                self.check_counts(row)

    @needs_data("layouts")
    def test_one_command_takes_a_layout_to_a_running_fleet(self) -> None:
        for name in ["rmf/office.building.yaml", "rmf/hotel.building.yaml", "opentcs/Demo-01.xml",
                     "nav2_route/warehouse_graph.geojson", "ros/warehouse.yaml"]:
            with self.subTest(name):
                flags = ["-i", LAYOUTS / name, "--paths", "run.json"]
                few = ["--robots", "10"] if name.startswith("ros") else []
                done = self.mapf("simulate", *flags, *few, "--steps", 600, "--work-limit", 2000,
                                 "--json")
                run = json.loads(done.stdout)
                self.assertGreaterEqual(run["goals"], 2 * run["robots"])
                self.assertGreater(run["robots"], 1)
                self.mapf("validate", *flags)

    @needs_data("layouts")
    def test_an_editor_file_matches_the_nav_graph_that_was_generated_from_it(self) -> None:
        editor = self.converted("rmf/turtlebot3_world.building.yaml")["vertices"]
        generated = self.converted("rmf/turtlebot3_world_nav.yaml")["vertices"]
        self.assertEqual(len(editor), len(generated))
        for ours, theirs in zip(editor, generated):
            self.assertAlmostEqual(ours["x"], theirs["x"], places=6)
            self.assertAlmostEqual(ours["y"], theirs["y"], places=6)

    @needs_data("layouts")
    def test_the_hotels_lifts_line_up_on_every_level(self) -> None:
        hotel = self.converted("rmf/hotel.building.yaml", "--part", 0)
        vertices = {vertex["name"]: vertex for vertex in hotel["vertices"]}
        self.assertCountEqual([zone["name"] for zone in hotel["zones"]], ["Lift1", "Lift2"])
        for zone in hotel["zones"]:
            stops = [vertices[name] for name in zone["vertices"]]
            self.assertEqual([stop["level"] for stop in stops], ["L1", "L2", "L3"])
            for axis in "xy":
                self.assertLess(max(s[axis] for s in stops) - min(s[axis] for s in stops), 0.1)


if __name__ == "__main__":
    unittest.main()
