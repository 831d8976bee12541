#!/usr/bin/python3
"""Runs a suite of instances with libmapf and its peers, and compares the results.

A suite is a TSV file with the columns map, scen, agents and w. They name DATA/maps/MAP.map and
the first agents of DATA/scens/SCEN.scen. The scenario seed-N is generated with that seed, and so
is a map whose row has flags for `mapf generate warehouse` in a column named warehouse. The map
roadmap-N is generated too, with N vertices and robots that turn, have a size and make stops.
A row may give its time limit in a column named seconds. One named optimum is checked against
our plan and bound, unless a solver's flags change the rules.

A run's outcome is that of `mapf solve`, or killed, crashed or invalid. The exit status is 1 if a
solver crashed or a plan was invalid, and 2 after bad usage or input.
"""

import argparse
import shlex
import sys
from pathlib import Path

from results import Results, read_rows
from runner import Run, Runner, add_options, exit_status, positive, run_program
from solvers import PEER_NAMES, other_build, peer, variant
from suite import BenchError, Instance, read_suite
from summary import TABLES, summarize

DEFAULT_SOLVERS = ["auto", "eecbs=--algorithm eecbs"]


def choose_instances(options: argparse.Namespace) -> list[Instance]:
    rows = [row for row in read_suite(options.suite, options.tier)
            if row.agents >= options.min_agents]
    if not rows:
        raise BenchError(f"{options.suite}: no rows with {options.min_agents} agents or more")
    if options.scenario:
        rows = [row.on(scenario) for row in rows for scenario in options.scenario]
    return list(dict.fromkeys(rows))


def plan_runs(options: argparse.Namespace, mapf: Path) -> list[Run]:
    """The solvers take turns on each row, so that a drift in the machine's speed hits them all."""
    solvers = [variant(mapf, text) for text in options.solver or DEFAULT_SOLVERS]
    solvers += map(other_build, options.other)
    solvers += [peer(kind, path) for kind in PEER_NAMES if (path := getattr(options, kind))]
    if len({solver.name for solver in solvers}) < len(solvers):
        raise BenchError("two solvers have the same name")
    runs = [Run(instance, solver, options.time_limit or instance.seconds)
            for instance in choose_instances(options) for solver in solvers]
    if options.lacam3 and any(run.limit_s % 1 for run in runs):
        raise BenchError("lacam3 takes its time limit in whole seconds")
    return runs


def print_runs(runs: list[Run], results: Results) -> None:
    """Each line is this command for one run, with a file of its own that no other writes."""
    words = [sys.executable, *(word for word in sys.argv if word != "--print")]
    for index, run in enumerate(runs):
        if not results.has(run.row()):
            part = f"{results.path}.parts/{index:06}.csv"
            print(shlex.join(["cd", str(Path.cwd())]), "&&",
                  shlex.join([*words, "--only", str(index), "--output", part]))


def run_suite(options: argparse.Namespace) -> int:
    runner = Runner(options)
    runs = plan_runs(options, runner.mapf)
    if options.only is not None:
        if not 0 <= options.only < len(runs):
            raise BenchError(f"--only takes 0 to {len(runs) - 1}")
        runs = [runs[options.only]]
    results = Results(options.output)
    if options.restart:
        results.rows.clear()
    if options.print:
        runner.inputs.prepare(run.instance for run in runs)
        print_runs(runs, results)
        return 0
    rows = runner.sweep(runs, results)
    if options.summary or options.table:
        print(summarize(rows, options.table), end="")
    return exit_status(rows)


def merge(options: argparse.Namespace) -> int:
    results = Results(options.output)
    for part in options.parts:
        for path in sorted(part.glob("*.csv")) if part.is_dir() else [part]:
            for row in read_rows(path):
                if not results.has(row):
                    results.add(row)
    return exit_status(list(results.rows.values()))


def print_summary(options: argparse.Namespace) -> int:
    rows = [row for path in options.results for row in read_rows(path)]
    print(summarize(rows, options.table), end="")
    return exit_status(rows)


def add_table_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--table", action="append", choices=TABLES,
                        help="print this table of the summary; may be repeated (default: all)")


def add_run_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("suite", type=Path)
    add("-o", "--output", type=Path, required=True, metavar="CSV",
        help="the results; runs that it already has are not made again")
    add("--restart", action="store_true", help="discard the results that it has")
    add("--tier", help="take only the rows with this in the column tier")
    add("--min-agents", type=int, default=0, metavar="N", help="take only the rows with so many")
    add("--scenario", action="append", metavar="NAME",
        help="in place of each row's own: random-N for the file MAP-random-N, or seed-N to "
             "generate one, as rows that are generated always do; may be repeated")
    add("--solver", action="append", metavar="NAME=FLAGS",
        help="`mapf solve` with these flags; may be repeated (default: auto and eecbs)")
    add("--other", action="append", default=[], metavar="NAME=PROGRAM",
        help="another build of `mapf` too, such as an older release; flags may follow it")
    for kind, name in PEER_NAMES.items():
        add(f"--{kind}", metavar="PROGRAM", help=f"run {name} too")
    add("--time-limit", type=positive(float), metavar="SECONDS",
        help="the limit that each solver is given (default: the row's seconds, or 60)")
    add_options(parser)
    add("--summary", action="store_true", help="print the tables at the end")
    add_table_option(parser)
    add("--print", action="store_true",
        help="print a command for each run and make none; they write to the folder CSV.parts")
    add("--only", type=int, metavar="INDEX", help="make only this run, counting from 0")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    command = commands.add_parser("run", help="run a suite", allow_abbrev=False)
    command.set_defaults(act=run_suite)
    add_run_options(command)
    command = commands.add_parser("merge", help="add files or folders of results to one file")
    command.set_defaults(act=merge)
    command.add_argument("parts", type=Path, nargs="+")
    command.add_argument("-o", "--output", type=Path, required=True, metavar="CSV")
    command = commands.add_parser("summary", help="print results as Markdown tables")
    command.set_defaults(act=print_summary)
    command.add_argument("results", type=Path, nargs="+")
    add_table_option(command)
    options = parser.parse_args()
    return int(options.act(options))


if __name__ == "__main__":
    run_program(main)
