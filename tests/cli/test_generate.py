"""mapf generate."""

import heapq
import math
import unittest

from harness import CommandTest

Cell = tuple[int, int]

# The area on the right touches the larger one only by a corner.
ISLANDS = [".....@@",
           ".@@..@@",
           "..@..@@",
           ".@...@@",
           "@@@@@.."]


def octile_length(start: Cell, goal: Cell) -> float:
    """Dijkstra's search on ISLANDS, with diagonals that cut no corner."""
    free = {(x, y) for y, row in enumerate(ISLANDS) for x, cell in enumerate(row) if cell == "."}
    queue, seen = [(0.0, start)], set()
    while queue[0][1] != goal:
        length, (x, y) = heapq.heappop(queue)
        if (x, y) not in seen:
            seen.add((x, y))
            for u, v in free:
                if max(abs(u - x), abs(v - y)) == 1 and {(u, y), (x, v)} <= free:
                    heapq.heappush(queue, (length + math.hypot(u - x, v - y), (u, v)))
    return queue[0][0]


class Generate(CommandTest):
    def test_a_warehouse_has_the_layout_asked_for(self) -> None:
        done = self.mapf("generate", "warehouse", "--rows=1", "--columns=2", "--shelf-length=3",
                         "--aisle=1", "--margin=1", "--gaps=0")
        self.assertEqual(done.stdout, "type octile\nheight 4\nwidth 11\nmap\n...........\n"
                                      "..@@@.@@@..\n..@@@.@@@..\n...........\n")

    def test_the_seed_decides(self) -> None:
        self.warehouse(0)
        for words in [["warehouse"], ["scenario", "-m", "hall.map", "-k", "20"]]:
            texts = [self.mapf("generate", *words, "--seed", seed).stdout for seed in [1, 1, 2]]
            self.assertEqual(texts[0], texts[1])
            self.assertNotEqual(texts[0], texts[2])

    def test_a_scenario_can_fill_the_largest_area(self) -> None:
        self.write("i.map", "height 5\nwidth 7\nmap\n" + "\n".join(ISLANDS))
        area = sum(row[:5].count(".") for row in ISLANDS)
        for seed in range(10):
            done = self.mapf("generate", "scenario", "-m", "i.map", "-k", area, "--seed", seed)
            rows = [line.split("\t") for line in done.stdout.splitlines()[1:]]
            starts = [(int(row[4]), int(row[5])) for row in rows]
            goals = [(int(row[6]), int(row[7])) for row in rows]
            self.assertEqual((len(set(starts)), set(goals)), (area, set(starts)))
            for row, start, goal in zip(rows, starts, goals):
                length = octile_length(start, goal)
                self.assertEqual(row[:4] + row[8:],
                                 [str(int(length / 4)), "i.map", "7", "5", f"{length:.8f}"])
        self.assert_refused(f"has only {area} cells", "generate", "scenario", "-m", "i.map", "-k",
                            area + 1)

    def test_bad_usage_names_the_cause(self) -> None:
        self.assert_refused("'generate warehouse' or", "generate", "maze")
        self.assert_refused("give a map with -m", "generate", "scenario", "-k", 1)
        self.assert_refused("beyond the limit", "generate", "warehouse", "--rows", 60000)


if __name__ == "__main__":
    unittest.main()
