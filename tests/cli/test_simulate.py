"""mapf simulate, the League's problems, and validate on runs."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import unittest
from typing import Any

from harness import CORPUS, DATA, MAPF, ROOT, TINY, CommandTest, needs_data

LEAGUE = ["-i", "league.json"]
WIDTH = 7
STARTS = [0, 6, 28, 34]
TASKS = [34, 6, 17, 0, 14, 6, 17, 20, 3, 31, 9]
WORK = ["--work-limit", 3000]


class SimulateTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests/cli/league", self.folder, dirs_exist_ok=True)

    def change(self, **keys: object) -> None:
        self.write("league.json", json.dumps(json.loads(self.read("league.json")) | keys))

    def make_2024(self, tasks: str = "3\n34,6\n17,17,0\n20\n") -> None:
        self.change(version="2024 LoRR", numTasksReveal=1.5)
        self.write("yard.tasks", "# version for LoRR 2024\n" + tasks)

    def simulate(self, *words: object) -> Any:
        return json.loads(self.mapf("simulate", "--json", "--steps", 60, *WORK, *words).stdout)

    def verdict(self, *words: object, status: int = 0) -> Any:
        return json.loads(self.mapf("validate", "--json", *words, status=status).stdout)

    def locations(self, name: str) -> list[list[int]]:
        """Returns a run's locations, by step and then robot."""
        return [[int(y) * WIDTH + int(x) for x, y in re.findall(r"\((\d+),(\d+)", line)]
                for line in self.read(name).splitlines() if ":(" in line]

    def goals(self, name: str) -> list[tuple[int, ...]]:
        found = re.findall(r"(\d+)/(\d+)/(\d+)", self.read(name))
        return [tuple(map(int, goal)) for goal in found]


class League(SimulateTest):
    def test_round_robin_goals_are_those_that_the_positions_earn(self) -> None:
        rules: list[list[object]] = [[], ["--no-turns"], ["--no-following", "--delay", 0.3]]
        for flags in rules:
            report = self.simulate(*LEAGUE, "--paths", "run.txt", *flags)
            steps, done = self.locations("run.txt"), [0] * 4
            for now in steps[1:]:
                for robot, location in enumerate(now):
                    done[robot] += location == TASKS[(done[robot] * 4 + robot) % len(TASKS)]
            self.assertEqual((steps[0], len(steps)), (STARTS, 61))
            self.assertGreater(min(done), 1)
            self.assertEqual((report["goals"], report["fewest_goals"]), (sum(done), min(done)))
            self.assertAlmostEqual(report["throughput"], sum(done) / 60)
            self.assertGreater(report["ceiling"], report["throughput"] * 0.9)
            self.assertEqual("X_PLUS" in self.read("run.txt"), "--no-turns" not in flags)

    def test_tasks_that_run_out_end_the_run(self) -> None:
        for strategy in ["roundrobin_fixed", "roundrobin-fixed", "greedy"]:
            for reveal in [1, 2]:
                self.change(taskAssignmentStrategy=strategy, numTasksReveal=reveal)
                report = self.simulate(*LEAGUE, "--steps", 500, "--paths", "run.txt")
                goals, steps = self.goals("run.txt"), self.locations("run.txt")
                self.assertEqual(sorted(task for _, _, task in goals), list(range(len(TASKS))))
                self.assertEqual(report["steps"], goals[-1][0])
                for step, robot, task in goals:
                    self.assertEqual(steps[step][robot], TASKS[task])
                    self.assertTrue(strategy == "greedy" or task % 4 == robot)
                self.assertEqual(self.verdict(*LEAGUE, "--paths", "run.txt")["goals"], len(TASKS))

    def test_a_task_of_2024_goes_to_the_nearest_free_robot(self) -> None:
        self.make_2024("4\n33,17\n29,17\n5,17\n1,17\n")
        self.change(numTasksReveal=1)
        report = self.simulate(*LEAGUE, "--paths", "run.txt")
        firsts = {task: robot for _, robot, task in self.goals("run.txt") if task < 4}
        self.assertEqual(firsts, {0: 3, 1: 2, 2: 1, 3: 0})
        self.assertIn(report["goals"] - 2 * report["tasks"], range(5))

    def test_the_league_s_own_output(self) -> None:
        report = self.simulate(*LEAGUE, "--paths", "run.json", "--paths-format", "league")
        run = json.loads(self.read("run.json"))
        self.assertEqual(run["start"], [[0, 0, "E"], [0, 6, "E"], [4, 0, "E"], [4, 6, "E"]])
        self.assertEqual((run["numTaskFinished"], len(run["plannerTimes"])), (report["goals"], 60))
        self.assertRegex(run["actualPaths"][0], r"^[FRCW](,[FRCW]){59}$")
        self.assertEqual(run["events"][1][:2], [[1, 0, "assigned"], [1, 1, "finished"]])
        self.assertIn([2, 2, 3], run["tasks"])

    def test_faults_name_their_file_and_line(self) -> None:
        for name, text, message in [
            ("yard.agents", "4\n0\n8\n28\n34\n", "yard.agents:3: x=1 y=1 is an obstacle"),
            ("yard.agents", "4\n0\n6\n28\n35\n", "yard.agents:5: x=0 y=5 is off the map"),
            ("yard.agents", "4\n0\n6\n6\n34\n", "share start"),
            ("yard.agents", "2\n0\n6\n", "the team has 4 robots, but the agents file only 2"),
            ("yard.tasks", "3\n1\n2\n", "yard.tasks: its count is 3, but 2 lines follow"),
            ("yard.tasks", "1\n-1\n", "yard.tasks:2: expected a location"),
            ("yard.tasks", "1\n1,2\n", "at most 1 location"),
            ("yard.tasks", "0\n", "has no task"),
            ("yard.tasks", "", "is empty"),
        ]:
            with self.subTest(message):
                kept = self.read(name)
                self.write(name, text)
                self.assert_refused(message, "simulate", *LEAGUE)
                self.write(name, kept)
        self.change(mapFile="gone.map")
        self.assert_refused("gone.map", "simulate", *LEAGUE)

    def test_other_line_ends_and_encodings_change_nothing(self) -> None:
        self.simulate(*LEAGUE, "--paths", "plain.txt")
        self.write("yard.tasks", self.read("yard.tasks").replace("\n", " \r\n\r\n"), "utf-16")
        self.write("yard.agents", "# starts\r" + self.read("yard.agents").replace("\n", "\r"))
        self.simulate(*LEAGUE, "--paths", "odd.txt")
        self.assertEqual(self.read("odd.txt"), self.read("plain.txt"))

    @needs_data("layouts")
    def test_the_league_s_examples(self) -> None:
        for path in sorted((DATA / "layouts/lorr").rglob("*.json")):
            report = self.simulate("-i", path, "--work-limit", 10000, "--paths", "run.txt")
            self.assertGreater(report["goals"], 0)
            self.assertEqual(self.verdict("-i", path, "--paths", "run.txt")["goals"],
                             report["goals"])


class RandomErrands(SimulateTest):
    def test_counted_work_repeats_and_the_seed_matters(self) -> None:
        runs = [self.mapf("simulate", "-m", "yard.map", "--robots", 5, "--steps", 50, *WORK,
                          "--delay", 0.2, "--seed", seed, "--paths", "-").stdout
                for seed in [1, 1, 2]]
        self.assertEqual(runs[0], runs[1])
        self.assertNotEqual(runs[0], runs[2])

    def test_how_many_robots_there_are(self) -> None:
        cases: list[tuple[int, list[Any]]] = [
            (2, ["-i", "yard.map"]), (3, ["-i", "yard.map", "-k", 3]), (1, [*TINY, "-k", 1]),
            (4, [*TINY, "--robots", 4]), (4, LEAGUE), (7, [*LEAGUE, "--robots", 7])]
        for count, words in cases:
            self.assertEqual(self.simulate(*words, "--steps", 0)["robots"], count, words)

    def test_certain_delay_lets_nobody_move(self) -> None:
        self.simulate(*LEAGUE, "--delay", 1, "--paths", "run.txt")
        self.assertEqual(self.locations("run.txt"), [STARTS] * 61)

    def site(self, **keys: object) -> list[object]:
        names = ["left", "a", "b", "right", "bay"]
        points = [(0, 0), (2, 0), (4, 0), (6, 0), (2, 2)]
        links = [("left", "a"), ("a", "b"), ("b", "right"), ("a", "bay")]
        return ["-i", self.write("site.json", json.dumps({
            "format": "mapf-problem", "version": 1,
            "vertices": [{"name": n, "x": x, "y": y} for n, (x, y) in zip(names, points)],
            "edges": [{"from": a, "to": b, "steps": 2, "two_way": True} for a, b in links],
            "types": [{"name": "cart", "turn_steps": 1, "radius": 0.5}],
            "stations": [{"name": n, "vertices": [n]} for n in ["left", "right"]],
        } | keys))]

    def test_errands_lead_to_stations(self) -> None:
        site = self.site()
        report = self.simulate(*site, "--steps", 300, "--delay", 0.2, "--paths", "run.json")
        run = json.loads(self.read("run.json"))
        self.assertEqual({goal["at"] for goal in run["goals"]}, {"left", "right"})
        self.assertIn({"from": "a", "to": "b", "share": 0.5}, run["robots"][0]["path"])
        self.assertEqual(self.verdict(*site, "--paths", "run.json")["goals"], report["goals"])

    def test_agents_make_their_own_trips_first(self) -> None:
        agent = {"type": "cart", "start": "left", "stops": [{"at": "bay"}], "goal": "b"}
        self.simulate(*self.site(agents=[agent]), "--paths", "run.json")
        goals = [goal["at"] for goal in json.loads(self.read("run.json"))["goals"]]
        self.assertEqual(goals[:2], ["bay", "b"])
        self.assertGreater(len(goals), 2)

    def test_what_cannot_be_done_is_refused(self) -> None:
        site = self.site()
        refusals: list[tuple[str, list[object]]] = [
            ("only 5 found room", [*site, "--robots", 6]),
            ("is for grids", [*site, "--paths", "x", "--paths-format", "lacam"]),
            ("--turn-steps 1", [*TINY, "--paths", "x", "--paths-format", "league"]),
            ("reserved paths", ["-i", CORPUS / "problem/dynamic.yaml"]),
            ("cannot go with", [*LEAGUE, "--no-turns", "--turn-steps", 1]),
            ("needs standard output", [*LEAGUE, "--json", "--paths", "-"]),
            ("yard.tasks", [*LEAGUE, "--paths", "yard.tasks"]),
            ("use --robots", [*LEAGUE, "-k", 2]),
            ("needs a robot", [*TINY, "-k", 0]),
            ("--delay takes", [*LEAGUE, "--delay", 2]),
        ]
        for message, words in refusals:
            with self.subTest(message):
                self.assert_refused(message, "simulate", *words)

    def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_run(self) -> None:
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([MAPF, "simulate", *LEAGUE, "--steps", "16000000", "--paths", "run"],
                              cwd=self.folder, stdout=subprocess.PIPE, stderr=theirs, text=True,
                              env=os.environ | {"TERM": "xterm"}) as process:
            os.close(theirs)
            shown = b""
            while b"of 16000000  goals" not in shown:
                shown += os.read(ours, 1000)
            process.send_signal(signal.SIGINT)
            self.assertIn("4 robots did", process.communicate()[0])
        self.assertEqual(process.returncode, 3)
        self.assertTrue(self.verdict(*LEAGUE, "--paths", "run")["valid"])

    @needs_data("layouts")
    def test_one_command_runs_a_fleet_on_a_real_layout(self) -> None:
        for name in ["rmf/office.building.yaml", "rmf/hotel.building.yaml", "opentcs/Demo-01.xml",
                     "nav2_route/warehouse_graph.geojson"]:
            layout = ["-i", DATA / "layouts" / name]
            report = self.simulate(*layout, "--steps", 1000, "--paths", "run.json")
            self.assertGreater(report["fewest_goals"], 0, name)
            self.assertEqual(self.verdict(*layout, "--paths", "run.json")["goals"], report["goals"])


class Validating(SimulateTest):
    def test_every_format_reads_back(self) -> None:
        for edition in [2023, 2024]:
            if edition == 2024:
                self.make_2024()
            for robots in ["", "--robots 6"]:
                for form in ["lacam", "json", "league"]:
                    report = self.simulate(*LEAGUE, *robots.split(), "--delay", 0.1,
                                           "--paths", "run", "--paths-format", form)
                    verdict = self.verdict(*LEAGUE, "--paths", "run")
                    for key in ["robots", "steps", "goals"]:
                        self.assertEqual(verdict[key], report[key], (edition, robots, form))

    def test_a_run_in_lacam_s_form_may_be_longer_than_other_files(self) -> None:
        goals = self.simulate(*LEAGUE, "--paths", "run")["goals"]
        with open(self.folder / "run", "ab") as run:
            run.writelines(b"note=" + b"x" * (1 << 20) + b"\n" for _ in range(512))
        self.assertEqual(self.verdict(*LEAGUE, "--paths", "run")["goals"], goals)
        os.truncate(self.folder / "run", 2049 << 20)
        self.assert_refused("beyond the limit of 2048 MiB", "validate", *LEAGUE, "--paths", "run")

    def judge(self, *steps: str, header: str = "", flags: tuple[str, ...] = ()) -> str:
        """Returns the fault in a run of the first two robots, or the goals of a valid one."""
        self.change(teamSize=2)
        self.write("run", header + "".join(f"{t}:{step}\n" for t, step in enumerate(steps)))
        done = subprocess.run([MAPF, "validate", *LEAGUE, "--paths", "run", *flags],
                              cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode == 0, bool(done.stdout))
        return done.stdout + done.stderr

    def test_another_planner_s_run_is_judged_by_its_positions(self) -> None:
        start, second = "(0,0,X_PLUS),(6,0,X_PLUS)", ",(6,0,X_PLUS)"
        self.assertIn("goals 1", self.judge(start, "(1,0,X_PLUS)" + second))
        for fault, pose in [("cannot", "(0,0,X_MINUS)"), ("cannot", "(1,0,Y_PLUS)"),
                            ("turn", "(0,1,Y_PLUS)"), ("x=2 y=0", "(2,0,X_PLUS)"),
                            ("obstacle", "(1,1,X_PLUS)"), ("no heading", "(1,0)")]:
            self.assertIn(fault, self.judge(start, pose + second))
        self.assertIn("not on its start", self.judge("(1,0,X_PLUS)" + second))
        self.assertIn("--no-turns", self.judge("(0,0),(6,0)"))
        self.assertIn("lists 1 robots", self.judge(start, "(0,0,X_PLUS)"))
        self.assertIn("ends before", self.judge(start, header="makespan=3\n"))

    def test_collisions_are_found(self) -> None:
        near = ["(0,0),(6,0)", "(1,0),(5,0)", "(2,0),(4,0)", "(3,0),(4,0)"]
        plain, apart = ("--no-turns",), ("--no-turns", "--no-following")
        self.assertIn("valid:", self.judge(*near, "(4,0),(5,0)", flags=plain))
        for last, flags in [("(4,0),(4,0)", plain), ("(4,0),(3,0)", plain), ("(4,0),(5,0)", apart)]:
            self.assertNotIn("valid:", self.judge(*near, last, flags=flags))

    def test_goals_that_were_not_earned_are_found(self) -> None:
        steps, plain = ["(0,0),(6,0)"] * 3, ("--no-turns",)
        for fault, done in [("valid:", "1/1/1"), ("not on its goal", "1/0/0,1/1/1"),
                            ("not listed", ""), ("outside the run", "1/1/1,3/1/3")]:
            self.assertIn(fault, self.judge(*steps, header=f"done={done}\n", flags=plain))
        self.make_2024("2\n6,6\n0\n")
        for fault, done in [("valid:", "1/0/1,1/1/0,2/0/3,2/1/0"), ("not on its goal", "1/0/0"),
                            ("not open", "1/0/3"), ("not open", "1/0/1,2/0/1"),
                            ("not open", "1/1/0,2/1/2"), ("too soon", "1/1/0,1/1/0")]:
            self.assertIn(fault, self.judge(*steps, header=f"done={done}\n", flags=plain))


if __name__ == "__main__":
    unittest.main()
