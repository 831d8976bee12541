"""Runs EPIBT with LNS and no guidance on a League of Robot Runners problem."""

import csv
import subprocess
import tempfile
from pathlib import Path

from league import Problem
from suite import BenchError

# The type of map only chooses the guidance. CONST hands out the tasks round robin.
SETTINGS = {"map_type": "RANDOM", "planner_type": "EPIBT_LNS", "scheduler_type": "CONST",
            "graph_guidance_type": "DISABLE", "map_file": "map.txt", "agents_path": "agents.csv",
            "tasks_path": "tasks.csv", "output_path": "out"}


def input_files(problem: Problem, steps: int, tick_ms: str) -> dict[str, list[str]]:
    rows = ["".join("." if free else "@" for free in row) for row in problem.rows]
    width = len(rows[0])
    settings = SETTINGS | {"steps_num": str(steps), "step_time": tick_ms}
    return {"map.txt": ["type octile", f"height {len(rows)}", f"width {width}", "map", *rows],
            "agents.csv": ["agent id,row,col", *(f"{robot},{cell // width},{cell % width}"
                                                 for robot, cell in enumerate(problem.starts))],
            "tasks.csv": ["targets", *map(str, problem.tasks)],
            "config": [f"{key} = {value}" for key, value in settings.items()]}


def throughput(program: Path, problem: Problem, steps: int, tick_ms: str) -> float:
    """Returns the goals a step by its own count, since it writes no paths to replay."""
    with tempfile.TemporaryDirectory(prefix="mapf-bench-") as name:
        folder = Path(name)
        for file, lines in input_files(problem, steps, tick_ms).items():
            (folder / file).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        done = subprocess.run([str(program), "config"], cwd=folder, capture_output=True, text=True,
                              errors="replace", check=False)
        metrics = folder / "out/0/metrics.csv"
        if done.returncode != 0 or not metrics.exists():
            raise BenchError(f"{program}: {done.stderr.strip() or 'it wrote no metrics'}")
        values = {row[0]: row[-1] for row in csv.reader(metrics.read_text("utf-8").splitlines())}
        return int(values["finished tasks"]) / steps
