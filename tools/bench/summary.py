"""Markdown tables that set the solvers side by side."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean

from results import Row, grouped, solved
from solvers import BOUNDED_PEERS, OURS

# The runs on one instance, by solver.
Contest = dict[str, Row]

# In the order of mapf_bound_source.
BOUND_SOURCES = ("distances", "tree", "groups", "prices")


def table(title: str, header: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    body = "".join(f"| {' | '.join(cells)} |\n" for cells in [header, rule, *lines])
    return f"{title}\n\n{body}\n"


def figure(value: float) -> str:
    """Writes three significant digits, or all those before the point."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def cell(row: Row | None, column: str) -> str:
    if row is None:
        return ""
    if column in ("soc", "lower_bound"):
        return f"{int(row[column]):,}" if row[column] else "–"
    text = figure(float(row[column]))
    return text if column != "wall_s" or solved(row) else f"{text} ({row['outcome']})"


def label(contest: Contest) -> list[str]:
    row = next(iter(contest.values()))
    return [row["scen"] if row["scen"].startswith(row["map"]) else f"{row['map']} {row['scen']}",
            row["agents"], row["w"]]


def column_table(title: str, column: str, contests: list[Contest], names: list[str]) -> str:
    return table(title, ["Scenario", "Agents", "w", *names],
                 (label(contest) + [cell(contest.get(name), column) for name in names]
                  for contest in contests))


def relative_cost_table(contests: list[Contest], names: list[str]) -> str:
    """Only our solver reports the sum of distances, so it must have been run."""
    lines = []
    for contest in contests:
        floor = max(float(row.get("sum_of_distances") or 0) for row in contest.values())
        costs = [contest.get(name, {}).get("soc") for name in names]
        if floor > 0:
            lines.append(label(contest) + [f"{int(cost) / floor:.4f}" if cost else "–"
                                           for cost in costs])
    header = ["Scenario", "Agents", "w", *names]
    return table("Cost over the sum of distances:", header, lines) if lines else ""


def bound_line(name: str, rows: list[Row]) -> list[str]:
    """The means are over the rows with a plan. A sum of 0 counts as 1."""
    planned = [row for row in rows if row["soc"]]

    def mean(part: str, whole: str) -> str:
        ratios = [max(float(row[part]), 1) / max(float(row[whole]), 1) for row in planned]
        return f"{geometric_mean(ratios):.4f}" if ratios else "–"

    sources = [int(float(row["bound_source"])) for row in rows]
    return [name, f"{sum(map(solved, rows))} of {len(rows)}", str(len(planned)),
            mean("lower_bound", "sum_of_distances"), mean("soc", "sum_of_distances"),
            mean("soc", "lower_bound"),
            " / ".join(str(sources.count(source)) for source in range(len(BOUND_SOURCES)))]


def bound_tables(contests: list[Contest], names: list[str]) -> str:
    """Only our solver reports its bound."""
    ours = grouped((row for contest in contests for row in contest.values()
                    if row.get("bound_source")), lambda row: row["solver"])
    if not ours:
        return ""
    names = [name for name in names if name in ours]
    header = ["Solver", "Solved", "With a plan", "Bound over distances", "Cost over distances",
              "Cost over bound", f"Bounds from {' / '.join(BOUND_SOURCES)}"]
    return (column_table("Lower bound:", "lower_bound", contests, names)
            + table("Geometric means of the plans and their bounds:", header,
                    (bound_line(name, ours[name]) for name in names)))


def counted_s(row: Row) -> float:
    """An unsolved row counts as its limit. A peer, whose clock omits its set-up, never as more."""
    wall_s, limit_s = float(row["wall_s"]), float(row["limit_s"])
    if not solved(row):
        return limit_s
    return wall_s if row["kind"] == OURS else min(wall_s, limit_s)


def rival(contest: Contest) -> Row | None:
    """Returns the faster peer that proves a bound; if neither solved the row, the smaller."""
    peers = [row for row in contest.values() if row["kind"] in BOUNDED_PEERS]
    peers.sort(key=lambda row: (not solved(row), counted_s(row), float(row["peak_mib"])))
    return peers[0] if peers else None


def ratio_line(name: str, pairs: list[tuple[Row, Row]]) -> list[str]:
    speed_ups = [counted_s(peer) / counted_s(ours) for ours, peer in pairs]
    memory = [float(ours["peak_mib"]) / float(peer["peak_mib"]) for ours, peer in pairs]
    costs = [max(int(ours["soc"]), 1) / max(int(peer["soc"]), 1)
             for ours, peer in pairs if solved(ours) and solved(peer)]
    return [name, f"{sum(solved(ours) for ours, _ in pairs)} of {len(pairs)}",
            f"{sum(solved(peer) for _, peer in pairs)} of {len(pairs)}",
            figure(geometric_mean(speed_ups)), figure(min(speed_ups)),
            figure(geometric_mean(memory)), f"{geometric_mean(costs):.4f}" if costs else "–"]


def ratio_table(contests: list[Contest], names: list[str]) -> str:
    lines = []
    for name in names:
        pairs = [(contest[name], peer) for contest in contests
                 if name in contest and contest[name]["kind"] == OURS and (peer := rival(contest))]
        if pairs:
            lines.append(ratio_line(name, pairs))
    title = ("Geometric means against the faster of EECBS and FEECBS on each row. An unsolved row\n"
             "counts as the limit, and costs are compared where both sides solved it:")
    header = ["Solver", "Solved", "Peers solved", "Speed-up", "Least speed-up", "Memory", "Cost"]
    return table(title, header, lines) if lines else ""


def section(rows: list[Row]) -> str:
    names = list(grouped(rows, lambda row: row["solver"]))
    instances = grouped(rows, lambda row: (row["map"], row["scen"], row["agents"], row["w"]))
    contests = [{row["solver"]: row for row in runs} for runs in instances.values()]
    return (f"### {rows[0]['tier'] or 'Results'}, with a limit of {rows[0]['limit_s']} s\n\n"
            + column_table("Seconds for the whole process:", "wall_s", contests, names)
            + column_table("Peak memory in MiB:", "peak_mib", contests, names)
            + column_table("Sum of costs:", "soc", contests, names)
            + relative_cost_table(contests, names) + bound_tables(contests, names)
            + ratio_table(contests, names))


def summarize(rows: Iterable[Row]) -> str:
    sections = grouped(rows, lambda row: (row["tier"], row["limit_s"]))
    return "".join(map(section, sections.values()))
