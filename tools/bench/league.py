"""Reads and generates League of Robot Runners problems. A cell is y * width + x."""

import json
import random
from dataclasses import dataclass
from pathlib import Path

from suite import BenchError

TASKS_A_ROBOT = 200


@dataclass(frozen=True)
class Problem:
    map_file: Path
    rows: list[list[bool]]  # True where a cell is free.
    starts: list[int]
    tasks: list[int]


def read_map(path: Path) -> list[list[bool]]:
    return [[cell in ".GSE" for cell in row]
            for row in path.read_text(encoding="utf-8").splitlines()[4:] if row]


def read_cells(path: Path) -> list[int]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [int(line) for line in lines if line.strip() and not line.startswith("#")][1:]


def read_problem(path: Path) -> Problem:
    try:
        keys = json.loads(path.read_text(encoding="utf-8"))
        map_file = path.parent / keys["mapFile"]
        return Problem(map_file, read_map(map_file),
                       read_cells(path.parent / keys["agentFile"])[:keys["teamSize"]],
                       read_cells(path.parent / keys["taskFile"]))
    except (ValueError, KeyError, TypeError) as error:
        raise BenchError(f"{path} is not a League problem of 2023: {error}") from None


def largest_area(rows: list[list[bool]]) -> list[tuple[int, int]]:
    unseen = {(x, y) for y, row in enumerate(rows) for x, free in enumerate(row) if free}
    areas = []
    while unseen:
        area = [unseen.pop()]
        for x, y in area:
            near = unseen & {(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)}
            unseen -= near
            area += near
        areas.append(sorted(area))
    return max(sorted(areas), key=len, default=[])


def generate(map_file: Path, robots: int, seed: int, problem: Path) -> None:
    rows = read_map(map_file)
    cells = [y * len(rows[0]) + x for x, y in largest_area(rows)]
    if len(cells) < robots:
        raise BenchError(f"{map_file} has no room for {robots} robots")
    dice = random.Random(seed)
    lists = {"agentFile": dice.sample(cells, robots),
             "taskFile": dice.choices(cells, k=robots * TASKS_A_ROBOT)}
    keys = {"mapFile": str(map_file.absolute()), "teamSize": robots,
            "taskAssignmentStrategy": "roundrobin"}
    problem.parent.mkdir(parents=True, exist_ok=True)
    for key, locations in lists.items():
        path = problem.with_suffix(f".{key.removesuffix('File')}s")
        path.write_text("".join(f"{n}\n" for n in [len(locations), *locations]), encoding="utf-8")
        keys[key] = path.name
    problem.write_text(json.dumps(keys), encoding="utf-8")
