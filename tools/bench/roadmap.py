"""A random roadmap with robots that turn, have a size and make stops, as a mapf-problem file."""

import math
import random

Point = tuple[float, float]

MOST_STEPS = 20  # Of an edge, at one step for each unit of length.
GAPS = (2.0, 18.0)  # The least and the most between two rows or columns.
WOBBLE = 0.6  # How far a vertex may be from its row and column.
LANE_SHARE = 0.85  # Of the links along rows and columns.
SHORTCUT_SHARE = 0.1  # Of the diagonals, which may cross.
STOPS = 3
TYPES = [{"name": "cart", "radius": 0.4, "turn_steps": 1},
         {"name": "tug", "radius": 0.7, "turn_steps": 2, "reverses": True}]


def scatter(dice: random.Random, columns: int, rows: int) -> list[Point]:
    xs, ys = [0.0], [0.0]
    for line, count in ((xs, columns), (ys, rows)):
        while len(line) < count:
            line.append(line[-1] + dice.uniform(*GAPS))
    return [(round(x + dice.uniform(-WOBBLE, WOBBLE), 2),
             round(y + dice.uniform(-WOBBLE, WOBBLE), 2)) for y in ys for x in xs]


def link(dice: random.Random, columns: int, rows: int) -> list[tuple[int, int]]:
    """Every row and the first column are whole, so all of it is connected."""
    links = []
    for vertex in range(columns * rows):
        has_right, has_below = (vertex + 1) % columns > 0, vertex + columns < columns * rows
        if has_right:
            links.append((vertex, vertex + 1))
        if has_below and (vertex % columns == 0 or dice.random() < LANE_SHARE):
            links.append((vertex, vertex + columns))
        for diagonal in ((vertex, vertex + columns + 1), (vertex + 1, vertex + columns)):
            if has_right and has_below and dice.random() < SHORTCUT_SHARE:
                links.append(diagonal)
    return links


def spread_out(dice: random.Random, points: list[Point], count: int) -> list[int]:
    """Returns vertices on which robots of any type do not overlap."""
    chosen: list[int] = []
    for vertex in dice.sample(range(len(points)), len(points)):
        if len(chosen) < count and all(math.dist(points[vertex], points[other]) > GAPS[0]
                                       for other in chosen):
            chosen.append(vertex)
    return chosen


def make_problem(vertices: int, agents: int, seed: int) -> dict[str, object]:
    dice = random.Random(seed)
    columns = math.isqrt(2 * vertices)
    points = scatter(dice, columns, vertices // columns)
    edges = [{"from": str(one), "to": str(two), "two_way": True,
              "steps": min(max(round(math.dist(points[one], points[two])), 1), MOST_STEPS)}
             for one, two in link(dice, columns, vertices // columns)]
    trips = zip(spread_out(dice, points, agents), spread_out(dice, points, agents))
    return {
        "format": "mapf-problem", "version": 1, "edges": edges, "types": TYPES,
        "vertices": [{"name": str(name), "x": x, "y": y} for name, (x, y) in enumerate(points)],
        "agents": [{"type": dice.choice(TYPES)["name"], "start": str(start), "goal": str(goal),
                    "heading": dice.randrange(0, 360, 90),
                    "stops": [{"at": str(dice.randrange(len(points))), "dwell": dice.randint(0, 10)}
                              for _ in range(STOPS)]}
                   for start, goal in trips]}
