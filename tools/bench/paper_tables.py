"""The paper's measures, and their Markdown tables."""

from collections.abc import Callable, Sequence
from statistics import fmean

from experiments import MAIN_POLICIES, Trace
from results import Row, grouped, solved
from summary import table

Measure = Callable[[list[Row]], float]

# Table 1 of the paper: ost003d at w = 1.02, with a limit of 120 s, by the number of agents.
PUBLISHED_DEPTH_RATIOS = {
    "none": {100: 0.99, 200: 0.87, 300: 0.50, 400: 0.18, 500: 0.18},
    "gfd": {100: 1.00, 200: 1.00, 300: 0.97, 400: 0.18, 500: 0.13},
    "mfd": {100: 1.00, 200: 1.00, 300: 0.99, 400: 0.55, 500: 0.22},
}
FLEX_RANGES = {"0": 0, "0–5": 5, "5–10": 10, "10–20": 20, "over 20": float("inf")}


def success_percent(rows: list[Row]) -> float:
    return 100 * fmean(map(solved, rows))


def mean_of(column: str, scale: float = 1) -> Measure:
    """The mean over the runs that have the statistic, solved or not."""
    def measure(rows: list[Row]) -> float:
        values = [float(row[column]) for row in rows if row.get(column)]
        return scale * fmean(values) if values else float("nan")
    return measure


def curves(rows: list[Row], measure: Measure) -> dict[str, dict[int, float]]:
    """Returns the measure by variant and number of agents."""
    return {name: {agents: measure(point)
                   for agents, point in grouped(runs, lambda row: int(row["agents"])).items()}
            for name, runs in grouped(rows, lambda row: row["solver"]).items()}


def curve_table(title: str, lines: dict[str, dict[int, float]], digits: int) -> str:
    counts = sorted({agents for line in lines.values() for agents in line})
    return table(title, ["Agents", *map(str, counts)],
                 ([name, *(f"{line[agents]:.{digits}f}" if agents in line else "–"
                           for agents in counts)] for name, line in lines.items()))


def success_table(rows: list[Row], names: Sequence[str]) -> str:
    lines = []
    for point, runs in grouped(rows, lambda row: (row["map"], row["w"], row["agents"])).items():
        by_name = grouped(runs, lambda row: row["solver"])
        lines.append([*point, *(str(sum(map(solved, by_name[name]))) if name in by_name else "–"
                                for name in names)])
    totals = [str(sum(solved(row) for row in rows if row["solver"] == name)) for name in names]
    scenarios = max(map(len, grouped(
        rows, lambda row: (row["map"], row["w"], row["agents"], row["solver"])).values()))
    title = (f"Instances solved, of {scenarios}. "
             "A dash: not run, as none of the smaller ones was solved.")
    return table(title, ["Map", "w", "Agents", *names], [*lines, ["All", "", "", *totals]])


def suboptimality_table(rows: list[Row], names: Sequence[str]) -> str:
    """Compares each variant with the first."""
    instances = grouped(filter(solved, rows),
                        lambda row: (row["map"], row["scen"], row["agents"], row["w"]))
    ratios = [{row["solver"]: int(row["soc"]) / int(row["lower_bound"]) for row in runs}
              for runs in instances.values()]
    lines = []
    for name in names[1:]:
        pairs = [(each[name], each[names[0]]) for each in ratios if {name, names[0]} <= set(each)]
        if pairs:
            own, other = zip(*pairs)
            lines.append([name, str(len(pairs)), f"{fmean(a > b for a, b in pairs):.0%}",
                          f"{fmean(own):.4f}", f"{fmean(other):.4f}"])
    return table(f"Cost over the lower bound, on the instances that `{names[0]}` solved too:",
                 ["Policy", "Instances", "Higher in", "Mean", f"Mean of `{names[0]}`"], lines)


def depth_table(rows: list[Row]) -> str:
    ours = curves(rows, mean_of("depth_ratio"))
    lines: dict[str, dict[int, float]] = {}
    for name in MAIN_POLICIES:
        lines |= {name: ours[name], f"{name}, published": PUBLISHED_DEPTH_RATIOS[name]}
    return curve_table("Depth of the constraint tree over its expansions:", lines, 2)


def flex_shares(trace: Trace, column: str) -> list[float]:
    """Returns the percentage in each of FLEX_RANGES, of the searches with no negative flex."""
    amounts = [float(event[column]) for event in trace if event["event"] == "generated"
               and int(event["parent"]) >= 0 and float(event["max_flex"]) >= 0]
    ranges = [next(name for name, top in FLEX_RANGES.items() if amount <= top)
              for amount in amounts]
    return [100 * ranges.count(name) / max(len(ranges), 1) for name in FLEX_RANGES]


def case_tables(rows: list[Row], traces: dict[str, Trace]) -> str:
    first = rows[0]
    runs = table(f"{first['scen']} with {first['agents']} agents at w = {first['w']}:",
                 ["Policy", "Outcome", "Work", "Generated", "Expanded", "GB ratio"],
                 ([row["solver"], row["outcome"], row["work"], row["ct_generated"],
                   row["ct_expanded"], f"{mean_of('gb_ratio')([row]):.2f}"] for row in rows))
    return runs + table("Searches by the flex that they used, in percent:",
                        ["Policy", *FLEX_RANGES],
                        ([name, *(f"{share:.1f}" for share in flex_shares(trace, "flex_used"))]
                         for name, trace in traces.items() if name != "none"))
