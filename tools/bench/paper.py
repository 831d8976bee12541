#!/usr/bin/python3
"""Repeats the experiments of the paper on flex distribution, with only the techniques it names.

  success  the success rates of the five policies on four maps
  focus    Table 1 (depth over expansions) and the GB ratio
  case     one instance's search, from its trace
  maze     success and the lower bound's rise in a maze, with and without FA*

Each writes NAME.md and paper-NAME.svg to the output folder. Runs are kept there in runs.csv, and
are not made again. Their limit is counted work, so every machine gives the same tables. The
figures need matplotlib (in Debian, python3-matplotlib).
"""

import argparse
from pathlib import Path

import paper_tables as tables
import plots
from experiments import FA_STAR, MAIN_POLICIES, POLICIES, Laboratory
from results import Results
from runner import Runner, add_options, exit_status, positive, run_program
from suite import SUITES


def success(lab: Laboratory, image: Path) -> str:
    rows = lab.sweep("success", POLICIES, stop_early=True)
    plots.success_grid(rows, image)
    return tables.success_table(rows, POLICIES) + tables.suboptimality_table(rows, POLICIES)


def focus(lab: Laboratory, image: Path) -> str:
    rows = lab.sweep("focus", MAIN_POLICIES)
    gb_ratio = tables.mean_of("gb_ratio")
    plots.side_by_side(
        rows, {"Depth over expansions": tables.mean_of("depth_ratio"), "GB ratio": gb_ratio}, image)
    return tables.depth_table(rows) + tables.curve_table(
        "GB ratio, the share of generated nodes that cost at most w times the lower bound:",
        tables.curves(rows, gb_ratio), 2)


def case(lab: Laboratory, image: Path) -> str:
    rows, traces = lab.case_study()
    plots.case_study(traces, float(rows[0]["w"]), image)
    return tables.case_tables(rows, traces)


def maze(lab: Laboratory, image: Path) -> str:
    rows = lab.sweep("maze", [name + search for name in MAIN_POLICIES for search in ("", FA_STAR)])
    measures = {"Solved (%)": tables.success_percent,
                "Lower-bound improvement (%)": tables.mean_of("lower_bound_improvement", 100)}
    plots.side_by_side(rows, measures, image)
    return "".join(tables.curve_table(f"{label}:", tables.curves(rows, measure), digits)
                   for (label, measure), digits in zip(measures.items(), (0, 2)))


EXPERIMENTS = {"success": success, "focus": focus, "case": case, "maze": maze}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("experiments", nargs="+", choices=[*EXPERIMENTS, "all"], metavar="NAME",
        help="an experiment, or all")
    add("-o", "--output", type=Path, required=True, metavar="DIR")
    add("--suite", type=Path, default=SUITES / "paper.tsv", metavar="TSV",
        help="the maps, bounds and numbers of agents (default: suites/paper.tsv)")
    add("--scenarios", type=positive(int), default=10, metavar="N",
        help="scenarios for each point (default: %(default)s)")
    add("--case-scenario", type=positive(int), default=1, metavar="N",
        help="the scenario of the case study (default: %(default)s)")
    add("--work-limit", type=positive(int), default=15_000_000, metavar="N",
        help="the units of work that each solve may do (default: %(default)s, about 1 s)")
    add("--flags", default="", help="more flags for every solve, as in --flags='--wdg=true'")
    add("--format", choices=["svg", "png"], default="svg", help="of the figures")
    add_options(parser)
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    options.output.mkdir(parents=True, exist_ok=True)
    lab = Laboratory(Runner(options), Results(options.output / "runs.csv"), options.suite,
                     options.scenarios, options.case_scenario, options.work_limit, options.flags)
    for name in EXPERIMENTS if "all" in options.experiments else options.experiments:
        text = EXPERIMENTS[name](lab, options.output / f"paper-{name}.{options.format}")
        (options.output / f"{name}.md").write_text(text, encoding="utf-8")
        print(text, end="", flush=True)
    return exit_status(list(lab.results.rows.values()))


if __name__ == "__main__":
    run_program(main)
