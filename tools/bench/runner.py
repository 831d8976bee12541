"""Makes runs: each is a process that is measured, and whose plan is validated."""

import argparse
import json
import math
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from results import COLUMNS, FAULTS, Results, Row, key_of
from solvers import BOUNDED_PEERS, OURS, Solver, find_program
from suite import BenchError, Inputs, Instance

MAXRSS_PER_MIB = 1 << 20 if sys.platform == "darwin" else 1 << 10


@dataclass(frozen=True)
class Run:
    instance: Instance
    solver: Solver
    limit_s: float

    def row(self) -> Row:
        """Returns its row, with no results yet."""
        instance, solver = self.instance, self.solver
        return dict.fromkeys(COLUMNS, "") | {
            "tier": instance.tier, "map": instance.map, "scen": instance.scen,
            "agents": str(instance.agents), "w": f"{instance.w:.12g}",
            "limit_s": f"{self.limit_s:.12g}", "solver": solver.name, "kind": solver.kind,
            "flags": solver.flags}


def fault(outcome: str, message: str) -> Row:
    lines = message.strip().splitlines()
    return {"outcome": outcome, "note": lines[-1] if lines else "", "soc": "", "makespan": ""}


def read_report(output: Path) -> Row:
    """Returns the columns that `mapf solve --json` fills."""
    report = json.loads(output.read_text(encoding="utf-8"))
    values = {name: report[name] for name in ("outcome", "soc", "lower_bound", "runtime_s")}
    return {name: "" if value is None else str(value)
            for name, value in (values | report["stats"]).items()}


def false_claim(claims: Row, cost: str, w: float) -> str:
    """Returns what our solver said that its plan, of this cost or "" if none, contradicts."""
    if claims["soc"] != cost:
        return f"the cost is {cost or 'missing'}, not {claims['soc'] or 'missing'}"
    if cost and int(claims["lower_bound"]) > int(cost):
        return "the lower bound is above the cost"
    if claims["outcome"] == "solved" and int(cost) > w * int(claims["lower_bound"]) * (1 + 1e-12):
        return "the cost is above w times the lower bound"
    return ""


def contradiction(claims: Row, optimum: int) -> str:
    if claims["soc"] and int(claims["soc"]) < optimum:
        return f"the cost is below the known optimum of {optimum}"
    if claims["outcome"] == "unsolvable" or int(claims["lower_bound"]) > optimum:
        return f"the lower bound is above the known optimum of {optimum}"
    return ""


def rules_of(solver: Solver) -> list[str]:
    """Returns those of its flags that change the problem."""
    rules = re.findall(r"--no-following\S*|--(?:at-goal|turn-steps)[ =]+\w+", solver.flags)
    return " ".join(rules).split()


def describe(row: Row) -> str:
    return (f"{row['map']} {row['scen']} k={row['agents']} w={row['w']} {row['solver']}: "
            f"{row['outcome']} in {float(row['wall_s']):.3f} s {row['note']}").strip()


class Runner:
    def __init__(self, options: argparse.Namespace) -> None:
        """Takes the options of add_options()."""
        build = options.build.absolute()
        self.mapf = find_program(build / "tools/mapf")
        self.inputs = Inputs(self.mapf, options.data and options.data.absolute(),
                             build / "tools/bench/inputs")
        self._measure = find_program(build / "tools/bench/measure")
        self._options = options
        self._live: set[subprocess.Popen[str]] = set()
        self._stopping = False

    def sweep(self, runs: Sequence[Run], results: Results) -> list[Row]:
        """Makes the runs that `results` lacks, in order, and returns the rows of them all."""
        to_do = [run for run in dict.fromkeys(runs) if not results.has(run.row())]
        self.inputs.prepare(run.instance for run in to_do)
        started_s = time.monotonic()
        with ThreadPoolExecutor(self._options.jobs) as pool:
            try:
                futures = [pool.submit(self._repeat, run) for run in to_do]
                for count, future in enumerate(as_completed(futures), start=1):
                    results.add(future.result())
                    print(f"[{count}/{len(to_do)}, {time.monotonic() - started_s:.0f} s] "
                          f"{describe(future.result())}", file=sys.stderr)
            except BaseException:
                self._stop(pool)
                raise
        return [results.rows[key_of(run.row())] for run in runs]

    def _stop(self, pool: ThreadPoolExecutor) -> None:
        self._stopping = True
        pool.shutdown(wait=False, cancel_futures=True)
        for process in list(self._live):
            process.terminate()

    def _repeat(self, run: Run) -> Row:
        """Returns the run of median time, or the first that went wrong."""
        rows: list[Row] = []
        while len(rows) < self._options.repeats:
            rows.append(self._once(run))
            if rows[-1]["outcome"] in FAULTS:
                return rows[-1] | {"repeats": str(len(rows))}
            if float(rows[0]["wall_s"]) >= self._options.repeat_below:
                break
        rows.sort(key=lambda row: float(row["wall_s"]))
        peak_mib = statistics.median(float(row["peak_mib"]) for row in rows)
        return rows[len(rows) // 2] | {"peak_mib": f"{peak_mib:.2f}", "repeats": str(len(rows))}

    def _once(self, run: Run) -> Row:
        row = run.row()
        with tempfile.TemporaryDirectory(prefix="mapf-bench-") as name:
            folder = Path(name)
            command = run.solver.command(self.inputs.arguments(run.instance), w=row["w"],
                                         limit=row["limit_s"], plan=folder / "plan")
            figures, errors = self._launch(command, run.limit_s, folder)
            ending, status, wall_s, maxrss = figures.split()
            row |= {"wall_s": wall_s, "peak_mib": f"{int(maxrss) / MAXRSS_PER_MIB:.2f}"}
            if ending == "overdue":
                return row | {"outcome": "killed"}
            if not run.solver.ended_well(int(status)):
                return row | fault("crashed", errors.strip() or f"status {status}")
            return row | self._judge(run, folder)

    def _launch(self, command: list[str], limit_s: float, folder: Path) -> tuple[str, str]:
        """Returns the line that `measure` prints, and the solver's standard error."""
        deadline_s = math.ceil(limit_s + self._options.grace)
        with subprocess.Popen([str(self._measure), str(deadline_s), "output", *command],
                              cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, text=True, errors="replace") as process:
            self._live.add(process)
            if self._stopping:
                process.terminate()
            figures, errors = process.communicate()
            self._live.discard(process)
        if process.returncode != 0:
            raise BenchError(errors.strip() or "a run was interrupted")
        return figures, errors

    def _judge(self, run: Run, folder: Path) -> Row:
        solver, plan = run.solver, folder / "plan"
        found = self._validate(run.instance, solver, plan) if solver.wrote_plan(plan) else {}
        if "outcome" in found:
            return found
        if solver.kind != OURS:
            outcome = "solved" if solver.kind in BOUNDED_PEERS else "feasible"
            return found | {"outcome": outcome if found else "limit"}
        try:
            claims = read_report(folder / "output")
            untrue = false_claim(claims, found.get("soc", ""), run.instance.w)
            if run.instance.optimum is not None and not rules_of(solver):
                untrue = untrue or contradiction(claims, run.instance.optimum)
        except (ValueError, KeyError) as error:
            return fault("crashed", f"its report is unreadable: {error}")
        return claims | (fault("invalid", untrue) if untrue else found)

    def _validate(self, instance: Instance, solver: Solver, plan: Path) -> Row:
        """Returns the plan's measures, or its fault."""
        done = subprocess.run(
            [str(self.mapf), "validate", *self.inputs.arguments(instance),
             "--paths", str(plan), *rules_of(solver)],
            capture_output=True, text=True, errors="replace", check=False)
        if done.returncode < 0:
            raise BenchError(f"mapf validate was ended by signal {-done.returncode}")
        valid = re.match(r"valid: .*cost (?P<soc>\d+), makespan (?P<makespan>\d+)", done.stdout)
        return valid.groupdict() if valid else fault("invalid", done.stdout + done.stderr)


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < kind(text) < math.inf:
            raise ValueError(text)
        return kind(text)
    return positive_number


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--build", type=Path, default=Path(__file__).resolve().parents[2] / "build", metavar="DIR",
        help="the Meson build folder (default: build)")
    add("--data", type=Path, metavar="DIR", help="a folder with maps/ and scens/")
    add("--grace", type=positive(float), default=25, metavar="SECONDS",
        help="kill a solver this long after its limit (default: %(default)s)")
    add("--repeats", type=positive(int), default=1, metavar="N",
        help="make a fast run N times, and keep the median")
    add("--repeat-below", type=positive(float), default=1, metavar="SECONDS",
        help="what counts as fast (default: %(default)s)")
    add("--jobs", type=positive(int), default=1, metavar="N", help="make N runs at a time")


def exit_status(rows: Sequence[Row]) -> int:
    """Names the runs that went wrong, and returns 1 if there are any."""
    faulty = [row for row in rows if row["outcome"] in FAULTS]
    for row in faulty:
        print(f"fault: {describe(row)}", file=sys.stderr)
    return 1 if faulty else 0


def run_program(main: Callable[[], int]) -> None:
    """Calls `main`, with a line in place of a traceback for what a user can cause."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(main())
    except (BenchError, OSError) as error:
        print(f"{Path(sys.argv[0]).name}: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        print("Interrupted. The same command goes on from here.", file=sys.stderr)
        sys.exit(130)
