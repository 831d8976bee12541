"""Layouts, plans and runs for the real command, which the environment variable MAPF names."""

import json
import os
import random
import subprocess
import tempfile
from pathlib import Path
from typing import Any

MAPF = os.path.abspath(os.environ["MAPF"])


def render(form: str, problem: str, paths: str, *flags: str, status: int = 0) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem").write_text(problem, encoding="utf-8")
        Path(folder, "paths").write_text(paths, encoding="utf-8")
        flags += ("--paths", "paths") if paths else ()
        done = subprocess.run([MAPF, "render", "-i", "problem", *flags,
                               "-o", f"out.{form}"], cwd=folder, capture_output=True, text=True)
        if done.returncode != status:
            raise AssertionError(f"exit status {done.returncode}: {done.stderr}")
        return Path(folder, f"out.{form}").read_bytes()


def site(prefix: str = "") -> str:
    """In metres. All names but those of the vertices begin with `prefix`.

    upstairs:                     top --- desk
                                   :
    ground:                      lift
                                   |
                  dock -------- corner ---> exit
    """
    places = {"dock": (0, 0), "corner": (4, 0), "exit": (8, 0), "lift": (4, 4), "top": (4, 4),
              "desk": (8, 4)}
    lanes = [("dock", "corner", 4), ("corner", "lift", 2), ("lift", "top", 2), ("top", "desk", 1)]
    return json.dumps({
        "format": "mapf-problem", "version": 1, "unit_metres": 1, "step_seconds": 10,
        "vertices": [{"name": name, "x": x, "y": y,
                      "level": prefix + ("upstairs" if name in ("top", "desk") else "ground")}
                     for name, (x, y) in places.items()],
        "edges": [{"from": "corner", "to": "exit"},
                  *({"from": a, "to": b, "steps": n, "two_way": True} for a, b, n in lanes)],
        "zones": [{"name": prefix + "cabin", "vertices": ["lift", "top"]}],
        "stations": [{"name": prefix + "plug", "kind": "charger", "vertices": ["dock"]}],
        "types": [{"name": prefix + "truck", "radius": 1, "turn_steps": 2}],
        "agents": [
            {"name": prefix + "Lifter", "type": prefix + "truck", "start": "dock", "heading": 0,
             "stops": [{"at": "lift", "dwell": 1}], "goal": "top"},
            {"name": prefix + "Clerk", "start": "desk", "goal": "desk"}]})


def plan(*paths: list[Any], **members: Any) -> str:
    return json.dumps({"format": "mapf-plan", "version": 1, **members,
                       "agents": [{"path": path} for path in paths]})


# It drives until step 4, turns until 6, waits until 7, drives until 9, dwells, and rides until 12.
LIFTER = ["dock"] * 4 + ["corner"] * 5 + ["lift"] * 3 + ["top"]


def site_run(prefix: str = "") -> str:
    """Lifter is held up halfway along its first edge."""
    def part(share: float) -> dict[str, Any]:
        return {"from": "dock", "to": "corner", "share": share}

    path = ["dock", part(0.25), part(0.5), part(0.5), part(0.5), part(0.75), "corner", "corner",
            "corner"]
    return json.dumps({
        "format": "mapf-run", "version": 1, "errands": "random", "steps": 8,
        "robots": [{"type": prefix + "truck", "path": path, "headings": [0] * 7 + [45, 90]},
                   {"path": ["desk", "top", "desk", "top", "desk", "top", "desk", "top", "desk"]}],
        "goals": [{"step": 1, "robot": 1, "task": 0, "at": "top"},
                  {"step": 6, "robot": 0, "task": 1, "at": "corner"},
                  {"step": 6, "robot": 1, "task": 2, "at": "desk"}]})


def hall_problem(*trips: tuple[list[int], list[int]]) -> str:
    agents = [{"name": f"a{i}", "start": start, "goal": goal}
              for i, (start, goal) in enumerate(trips)]
    return json.dumps({"map": {"dimensions": [5, 3], "obstacles": [[1, 1], [2, 1]]},
                       "agents": agents})


def crowd(side: int, steps: int) -> tuple[str, str]:
    """A map, and a run in which each of `side` squared robots wanders in a room of its own."""
    dice = random.Random(1)
    rooms = [(2 * x, 2 * y) for y in range(side) for x in range(side)]
    spelled = [[f"({x + dx},{y + dy})," for dy in (0, 1) for dx in (0, 1)] for x, y in rooms]
    corners = [0] * len(rooms)
    lines = [f"agents={len(rooms)}", "errands=random",
             "done=" + "".join(f"{step}/{step % len(rooms)}/{step}," for step in range(1, steps)),
             "solution="]
    for step in range(steps + 1):
        lines.append(f"{step}:" + "".join(map(list.__getitem__, spelled, corners)))
        corners = list(map(int.__xor__, corners, dice.choices([0, 1, 1, 2, 2], k=len(rooms))))
    floor = f"type octile\nheight {2 * side}\nwidth {2 * side}\nmap\n"
    return floor + ("." * 2 * side + "\n") * 2 * side, "\n".join(lines) + "\n"
