"""Fails if the search needs much more counted work than it did. MAPF names the program.

work.tsv has the cases and their baselines. After a change that is meant to move them, rewrite
them with `ninja -C build work-baseline`.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BASELINE = Path(__file__).with_name("work.tsv")
MARGIN = 1.25
# Any change to the search moves one instance's work by chance, so each case sums several.
SEEDS = range(1, 9)
# An unsolved instance counts as this, which is above the margin of every case's whole sum.
WORK_LIMIT = 20_000_000


def mapf(folder: str, words: str) -> str:
    done = subprocess.run([Path(os.environ["MAPF"]).resolve(), *words.split()], cwd=folder,
                          capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        raise AssertionError(f"mapf {words}: status {done.returncode}: {done.stderr}")
    return done.stdout


def work_of(case: dict[str, str]) -> int:
    total = 0
    with tempfile.TemporaryDirectory() as folder:
        mapf(folder, f"generate warehouse {case['warehouse']} -o w.map")
        for seed in SEEDS:
            mapf(folder, f"generate scenario -m w.map -k {case['agents']} --seed {seed} -o w.scen")
            report = json.loads(mapf(
                folder, f"solve -a w.scen --json --algorithm {case['algorithm']} -w {case['w']} "
                        f"--time-limit inf --work-limit {WORK_LIMIT}"))
            total += report["stats"]["work"] if report["outcome"] == "solved" else WORK_LIMIT
    return total


def read_cases() -> list[dict[str, str]]:
    with BASELINE.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def rewrite() -> None:
    cases = read_cases()
    for case in cases:
        old, case["work"] = case["work"], str(work_of(case))
        print(f"{case['name']}, {case['algorithm']}: {old} -> {case['work']}")
    lines = [cases[0].keys(), *(case.values() for case in cases)]
    BASELINE.write_text("".join("\t".join(line) + "\n" for line in lines), encoding="utf-8")


class Work(unittest.TestCase):
    def test_no_case_exceeds_its_baseline_by_more_than_the_margin(self) -> None:
        cases = read_cases()
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(name=case["name"], algorithm=case["algorithm"]):
                allowed = MARGIN * int(case["work"])
                self.assertLess(allowed, WORK_LIMIT, "the baseline would let a failure pass")
                self.assertLessEqual(work_of(case), allowed, f"the baseline is {case['work']}")

    def test_where_the_tree_alone_is_faster_auto_does_at_most_twice_its_work(self) -> None:
        work = {case["algorithm"]: work_of(case) for case in read_cases() if case["w"] == "1"}
        self.assertLessEqual(work["auto"], 2 * work["eecbs"])


if __name__ == "__main__":
    if sys.argv[1:] == ["--rewrite"]:
        rewrite()
    else:
        unittest.main()
