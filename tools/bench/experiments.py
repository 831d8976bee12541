"""The runs of the paper's experiments. suites/paper.tsv has their maps, bounds and sizes."""

import csv
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from results import Results, Row, solved
from runner import Run, Runner, exit_status
from solvers import OURS, Solver
from suite import BenchError, Instance, read_table

POLICIES = ("none", "gfd", "cfd", "dfd", "mfd")
MAIN_POLICIES = ("none", "gfd", "mfd")
FA_STAR = "+FA*"
STANDARD_SCENARIO_AGENTS = 1000
# The paper names bypasses, prioritized conflicts, and target and corridor reasoning, and no more.
AS_IN_THE_PAPER = "--algorithm eecbs --wdg=false --rectangle-reasoning=false"
# Counted work ends each run, so that it repeats exactly. The clock must never come first.
TIME_LIMIT_S = 86400

# The events of one solve, each a row of the trace.
Trace = list[Row]


def instance_for(map_name: str, agents: int, w: float, number: int) -> Instance:
    standard = agents <= STANDARD_SCENARIO_AGENTS
    return Instance(map_name, f"{map_name}-random-{number}" if standard else f"seed-{number}",
                    agents, w)


@dataclass(frozen=True)
class Laboratory:
    """Makes an experiment's runs. One that experiments share is made once."""

    runner: Runner
    results: Results
    suite: Path
    scenarios: int
    case_scenario: int
    work_limit: int
    flags: str

    def solver(self, name: str) -> Solver:
        """Takes a policy's name, with FA_STAR after it for that low-level search."""
        low_level = "fastar" if name.endswith(FA_STAR) else "focal"
        flags = (f"{AS_IN_THE_PAPER} --work-limit {self.work_limit} "
                 f"--flex {name.removesuffix(FA_STAR)} --low-level {low_level}")
        return Solver(name, OURS, self.runner.mapf, f"{flags} {self.flags}".strip())

    def series(self, experiment: str) -> list[list[list[Instance]]]:
        """Returns, for each map and w, for each number of agents, the instances."""
        rows = read_table(self.suite, "experiment", "map", "w", "agents")
        found = [[[instance_for(row["map"], agents, float(row["w"]), number)
                   for number in range(1, self.scenarios + 1)]
                  for agents in sorted(map(int, row["agents"].split()))]
                 for row in rows if row["experiment"] == experiment]
        if not found:
            raise BenchError(f"{self.suite} has no row for the experiment {experiment}")
        return found

    def sweep(self, experiment: str, names: Sequence[str], stop_early: bool = False) -> list[Row]:
        """With `stop_early`, a variant that solves nothing is spared the larger instances."""
        all_series = self.series(experiment)
        self.runner.inputs.prepare(instance for series in all_series for point in series
                                   for instance in point)
        rows: list[Row] = []
        for series in all_series:
            left = list(names)
            for point in series:
                runs = [Run(instance, self.solver(name), TIME_LIMIT_S)
                        for instance in point for name in left]
                new = self.runner.sweep(runs, self.results)
                rows += new
                if stop_early:
                    left = [name for name in left
                            if any(solved(row) and row["solver"] == name for row in new)]
        return rows

    def case_study(self) -> tuple[list[Row], dict[str, Trace]]:
        """Solves one instance afresh with each main policy. Returns the rows and the traces."""
        size = self.series("case")[0][0][0]
        instance = instance_for(size.map, size.agents, size.w, self.case_scenario)
        folder = self.results.path.parent.absolute()
        results = Results(folder / "case.csv")  # Their flags differ, so these stay apart.
        results.rows.clear()
        rows, traces = [], {}
        for name in MAIN_POLICIES:
            path, solver = folder / f"trace-{name}.csv", self.solver(name)
            traced = replace(solver, flags=f"{solver.flags} --trace {shlex.quote(str(path))}")
            rows += self.runner.sweep([Run(instance, traced, TIME_LIMIT_S)], results)
            if exit_status(rows) != 0 or rows[-1]["outcome"] == "killed":
                raise BenchError(f"the case study's run of {name} left no sound trace")
            with path.open(encoding="utf-8", newline="") as file:
                traces[name] = list(csv.DictReader(file))
        return rows, traces
