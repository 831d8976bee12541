#!/usr/bin/python3
"""Runs `mapf simulate` on a suite of League of Robot Runners problems, and prints a table.

A suite is a TSV file with the columns tier, problem, steps, tick_ms, flags and record. A problem is
PROBLEM.json anywhere under a data folder. If there is none, MAP-N is generated from MAP.map, with N
robots and random tasks. Each run is replayed, and the exit status is 1 if one is invalid.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import epibt
from league import generate, read_problem
from runner import MAXRSS_PER_MIB, run_program
from solvers import find_program
from suite import SUITES, BenchError, read_table
from summary import figure, table

HEADER = ["Problem", "Flags", "Robots", "Steps", "Goals a step", "EPIBT", "Record", "Ceiling",
          "Last tenth", "Longest errand", "Fewest goals", "Set-up s", "99% tick ms", "Peak MiB"]
RULES = ("--no-turns", "--no-following")
SLOW_TIER = "large"
DEADLINE_S = 7 * 24 * 3600

Report = dict[str, Any]


@dataclass(frozen=True)
class Trial:
    name: str
    problem: Path
    flags: list[str]
    steps: str
    tick_ms: str
    record: str


def find(folders: list[Path], name: str) -> Path | None:
    return next((path for folder in folders for path in sorted(folder.rglob(name))), None)


def find_problem(name: str, options: argparse.Namespace) -> tuple[str, Path]:
    """Returns what to call the problem, and its file."""
    found = find(options.data, f"{name}.json")
    if found and options.scenario is None:
        return name, found
    parts = re.fullmatch(r"(.+)-(\d+)", name)
    if found:
        given = read_problem(found)
        map_file, robots = given.map_file, len(given.starts)
    elif parts and (named := find(options.data, f"{parts[1]}.map")):
        map_file, robots = named, int(parts[2])
    else:
        raise BenchError(f"{name}.json is needed: name a folder that holds it with --data")
    seed = options.scenario or 0
    path = options.build / "tools/bench/inputs" / f"{map_file.stem}-{robots}-seed-{seed}.json"
    generate(map_file, robots, seed, path)
    return f"{map_file.stem} (seed {seed})", path


def read_trials(options: argparse.Namespace) -> list[Trial]:
    rows = [row for row in read_table(options.suite, "tier", "problem", "steps", "tick_ms", "flags")
            if (row["tier"] in options.tier if options.tier else row["tier"] != SLOW_TIER)]
    if not rows:
        raise BenchError(f"{options.suite}: no rows in that tier")
    return [Trial(*find_problem(row["problem"], options),
                  shlex.split(f"{row['flags']} {options.flags}"), options.steps or row["steps"],
                  row["tick_ms"], row.get("record", "") if options.scenario is None else "")
            for row in rows]


def simulate(trial: Trial, build: Path, run: Path) -> Report:
    output = run.with_suffix(".json")
    done = subprocess.run(
        [str(find_program(build / "tools/bench/measure")), str(DEADLINE_S), str(output),
         str(find_program(build / "tools/mapf")), "simulate", "-i", str(trial.problem), "--json",
         "--paths", str(run), "--steps", trial.steps, "--tick-ms", trial.tick_ms, *trial.flags],
        capture_output=True, text=True, errors="replace", check=False)
    figures = done.stdout.split()
    if done.returncode != 0 or figures[1] != "0":
        raise BenchError(f"{trial.name}: {done.stderr.strip() or 'the run was cut short'}")
    report: Report = json.loads(output.read_text(encoding="utf-8"))
    return report | {"peak_mib": int(figures[3]) / MAXRSS_PER_MIB}


def replay(trial: Trial, options: argparse.Namespace, run: Path, goals: int) -> str:
    """Returns the run's fault, or ""."""
    command = [*shlex.split(options.checker), str(trial.problem), str(run)]
    if not options.checker:
        command = [str(options.build / "tools/mapf"), "validate", "--json",
                   "-i", str(trial.problem), "--paths", str(run)]
    done = subprocess.run(command + [flag for flag in trial.flags if flag in RULES],
                          capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        return done.stderr.strip() or f"the checker's status is {done.returncode}"
    try:
        counted = json.loads(done.stdout)["goals"]
    except (ValueError, KeyError, TypeError):
        raise BenchError("the checker must print JSON with the key goals") from None
    return "" if counted == goals else f"the checker counts {counted} goals, not {goals}"


def peer_figure(trial: Trial, peers: dict[tuple[str, ...], Path]) -> str:
    """`peers` has EPIBT's programs, by the flags of ours that ask for the same."""
    program = peers.get(tuple(trial.flags))
    if not program:
        return ""
    return figure(epibt.throughput(program, read_problem(trial.problem), int(trial.steps),
                                   trial.tick_ms))


def late_share(run: Path, steps: int) -> str:
    """The goals of the run's last tenth, over those of its second tenth."""
    with run.open(encoding="utf-8") as lines:
        listed = next(line for line in lines if line.startswith("done="))
    tenths = [(int(step) - 1) * 10 // steps for step in re.findall(r"(\d+)/\d+/", listed)]
    return f"{tenths.count(9) / tenths.count(1):.0%}" if tenths.count(1) else "–"


def cells_of(trial: Trial, report: Report, run: Path, fault: str, peer: str) -> list[str]:
    def shown(key: str) -> str:
        return "–" if report[key] is None else figure(report[key])

    return [trial.name, f"`{shlex.join(trial.flags)}`" if trial.flags else "",
            f"{report['robots']:,}", f"{report['steps']:,}",
            "invalid" if fault else shown("throughput"), peer, trial.record, shown("ceiling"),
            late_share(run, report["steps"]), str(report["longest_errand"]),
            str(report["fewest_goals"]), shown("setup_s"), shown("tick_ms_p99"), shown("peak_mib")]


def run_trials(options: argparse.Namespace, folder: Path) -> int:
    lines, faults = [], 0
    trials = read_trials(options)
    programs = {(): options.epibt, ("--no-turns",): options.epibt_no_turns}
    peers = {flags: find_program(path) for flags, path in programs.items() if path}
    for number, trial in enumerate(trials, start=1):
        words = [trial.problem.stem, trial.steps, *trial.flags]
        run = folder / (re.sub(r"[^\w]+", "-", " ".join(words)) + ".txt")
        report = simulate(trial, options.build, run)
        fault = replay(trial, options, run, report["goals"])
        lines.append(cells_of(trial, report, run, fault, peer_figure(trial, peers)))
        faults += bool(fault)
        print(f"[{number}/{len(trials)}] {' | '.join(lines[-1])} {fault}", file=sys.stderr)
        if not options.runs:
            run.unlink()
    print(table("Fleets. The last tenth's goals are a share of the second tenth's.", HEADER, lines),
          end="")
    return 1 if faults else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("suite", type=Path, nargs="?", default=SUITES / "fleet.tsv")
    add("--data", type=Path, action="append", default=[], metavar="DIR",
        help="a folder with problems or maps; may be repeated")
    add("--build", type=Path, default=Path(__file__).resolve().parents[2] / "build", metavar="DIR",
        help="the Meson build folder (default: build)")
    add("--tier", action="append", help=f"take these rows; may be repeated (default: all but "
        f"{SLOW_TIER})")
    add("--flags", default="", help="more flags for every run, as in --flags='--threads 2'")
    add("--steps", metavar="N", help="run this many steps, whatever the rows say")
    add("--scenario", type=int, metavar="SEED",
        help="keep each row's map and number of robots, but draw its starts and tasks afresh")
    add("--epibt", metavar="PROGRAM", help="run EPIBT too, on the rows with no flags")
    add("--epibt-no-turns", metavar="PROGRAM",
        help="the same for its build without rotation, on the rows with only --no-turns")
    add("--runs", type=Path, metavar="DIR", help="keep each run and its report here")
    add("--checker", default="", metavar="COMMAND",
        help="replay with COMMAND PROBLEM RUN [--no-turns] [--no-following], not `mapf validate`")
    options = parser.parse_args()
    if options.runs:
        options.runs.mkdir(parents=True, exist_ok=True)
        return run_trials(options, options.runs)
    with tempfile.TemporaryDirectory(prefix="mapf-bench-") as folder:
        return run_trials(options, Path(folder))


if __name__ == "__main__":
    run_program(main)
