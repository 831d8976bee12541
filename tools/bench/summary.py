"""Markdown tables that set the solvers side by side."""

from collections.abc import Callable, Iterable, Sequence
from statistics import geometric_mean, median

from results import Row, grouped, solved
from solvers import BOUNDED_PEERS, OURS

# The runs of one tier, by the heading of their column.
Columns = dict[str, list[Row]]

# In the order of mapf_bound_source.
BOUND_SOURCES = ("distances", "tree", "groups", "prices")

# The bound and the plan over the distances, and the plan over the bound.
GAPS = (("lower_bound", "sum_of_distances"), ("soc", "sum_of_distances"), ("soc", "lower_bound"))


def table(title: str, header: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    body = "".join(f"| {' | '.join(cells)} |\n" for cells in [header, rule, *lines])
    return f"{title}\n\n{body}\n"


def figure(value: float) -> str:
    """Writes three significant digits, or all those before the point."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def line_of(row: Row) -> tuple[str, ...]:
    return row["map"], f"{int(row['agents'] or 0):,}", row["w"]


def instance_of(row: Row) -> tuple[str, ...]:
    return *line_of(row), row["scen"]


def every_run(columns: Columns) -> list[Row]:
    return [row for rows in columns.values() for row in rows]


def ours(columns: Columns) -> Columns:
    return {name: rows for name, rows in columns.items() if rows[0]["kind"] == OURS}


def ratio(row: Row, part: str, whole: str) -> float:
    """A sum of 0 counts as 1."""
    return max(float(row[part]), 1) / max(float(row[whole]), 1)


def excess(value: float) -> str:
    return f"{(value - 1) * 100:.1f}"


def side_by_side(title: str, columns: Columns, cell: Callable[[list[Row]], str]) -> str:
    """`cell` is given one solver's runs on the scenarios of one line."""
    by_line = [grouped(rows, line_of) for rows in columns.values()]
    lines = [[*line, *(cell(runs[line]) if line in runs else "" for runs in by_line)]
             for line in grouped(every_run(columns), line_of)]
    return table(title, ["Map", "Agents", "w", *columns], lines) if lines else ""


def middle(column: str, show: Callable[[float], str]) -> Callable[[list[Row]], str]:
    def cell(rows: list[Row]) -> str:
        values = [float(row[column]) for row in rows if row.get(column)]
        return show(median(values)) if len(values) == len(rows) else "–"
    return cell


def seconds_cell(rows: list[Row]) -> str:
    times = sorted(float(row["wall_s"]) for row in rows if solved(row))
    if not times:
        return "–"
    if len(times) < len(rows):
        return f"{figure(median(times))} ({len(times)} of {len(rows)})"
    spread = f" ({figure(times[0])} to {figure(times[-1])})" if len(times) > 1 else ""
    return figure(median(times)) + spread


def gaps_cell(rows: list[Row]) -> str:
    return " / ".join(excess(median(ratio(row, *pair) for row in rows))
                      if all(row.get(name) for row in rows for name in pair) else "–"
                      for pair in GAPS)


def seconds_table(columns: Columns) -> str:
    return side_by_side("Seconds for the whole process. A dash is no plan proved within w:",
                        columns, seconds_cell)


def memory_table(columns: Columns) -> str:
    return side_by_side("Peak memory in MiB:", columns, middle("peak_mib", figure))


def cost_table(columns: Columns) -> str:
    return side_by_side("Sum of costs:", columns, middle("soc", "{:,.0f}".format))


def first_plan_table(columns: Columns) -> str:
    def cell(rows: list[Row]) -> str:
        return middle("first_plan_s", figure)(rows) if all(row["soc"] for row in rows) else "–"

    return side_by_side("Seconds to the first plan:", ours(columns), cell)


def quality_table(columns: Columns) -> str:
    """A peer does not report the sum of distances. It gets our least, as turning only adds."""
    known = grouped((row for row in every_run(columns) if row.get("sum_of_distances")), instance_of)

    def quality(row: Row) -> float:
        sources = [row] if row.get("sum_of_distances") else known[instance_of(row)]
        return int(row["soc"]) / max(min(float(one["sum_of_distances"]) for one in sources), 1)

    def cell(rows: list[Row]) -> str:
        whole = all(row["soc"] and instance_of(row) in known for row in rows)
        return f"{median(map(quality, rows)):.3f}" if whole else "–"

    return side_by_side("Cost over the sum of distances:", columns, cell) if known else ""


def gaps_table(columns: Columns) -> str:
    return side_by_side("In percent: the bound above the sum of distances / the plan above that "
                        "sum / the plan above the bound:", ours(columns), gaps_cell)


def means_line(name: str, rows: list[Row]) -> list[str]:
    planned = [row for row in rows if row["soc"] and row.get("sum_of_distances")]
    sources = [int(float(row["bound_source"])) for row in rows if row.get("bound_source")]
    counts = [str(sources.count(source)) for source in range(len(BOUND_SOURCES))]
    return [name, f"{sum(map(solved, rows))} of {len(rows)}", str(len(planned)),
            *(excess(geometric_mean(ratio(row, *pair) for row in planned)) + "%" if planned else "–"
              for pair in GAPS), " / ".join(counts) if sources else "–"]


def means_table(columns: Columns) -> str:
    header = ["Solver", "Solved", "With a plan", "Bound above distances", "Plan above distances",
              "Plan above bound", f"Bounds from {' / '.join(BOUND_SOURCES)}"]
    lines = [means_line(name, rows) for name, rows in ours(columns).items()]
    return table("Geometric means over the runs with a plan:", header, lines) if lines else ""


def counted_s(row: Row) -> float:
    """An unsolved row counts as its limit. A peer, whose clock omits its set-up, never as more."""
    wall_s, limit_s = float(row["wall_s"]), float(row["limit_s"])
    if not solved(row):
        return limit_s
    return wall_s if row["kind"] == OURS else min(wall_s, limit_s)


def best(rivals: list[Row]) -> Row:
    """Returns the fastest; if none solved the row, the smallest."""
    return min(rivals, key=lambda row: (not solved(row), counted_s(row), float(row["peak_mib"])))


def ratio_line(name: str, pairs: list[tuple[Row, Row]]) -> list[str]:
    speed_ups = [counted_s(rival) / counted_s(row) for row, rival in pairs]
    memory = [float(row["peak_mib"]) / float(rival["peak_mib"]) for row, rival in pairs]
    costs = [max(int(row["soc"]), 1) / max(int(rival["soc"]), 1)
             for row, rival in pairs if solved(row) and solved(rival)]
    return [name, f"{sum(solved(row) for row, _ in pairs)} of {len(pairs)}",
            f"{sum(solved(rival) for _, rival in pairs)} of {len(pairs)}",
            *map(figure, (geometric_mean(speed_ups), min(speed_ups), max(speed_ups),
                          geometric_mean(memory))),
            f"{geometric_mean(costs):.4f}" if costs else "–"]


def ratio_table(against: str, rivals: list[Row], columns: Columns) -> str:
    def contest(row: Row) -> tuple[str, ...]:
        return *instance_of(row), row["limit_s"]

    met = grouped(rivals, contest)
    lines = []
    for name, rows in columns.items():
        if pairs := [(row, best(met[contest(row)])) for row in rows if contest(row) in met]:
            lines.append(ratio_line(name, pairs))
    title = (f"Geometric means against {against}. An unsolved run\n"
             "counts as the limit, and costs are compared where both sides solved it:")
    header = ["Solver", "Solved", "Rival solved", "Speed-up", "Least", "Most", "Memory", "Cost"]
    return table(title, header, lines) if lines else ""


def peers_table(columns: Columns) -> str:
    peers = [row for row in every_run(columns) if row["kind"] in BOUNDED_PEERS]
    return ratio_table("the faster of EECBS and FEECBS on each row", peers, ours(columns))


def versus_table(columns: Columns) -> str:
    others = ours(columns)
    first = next(iter(others), None)
    return ratio_table(f"`{first}`", others.pop(first), others) if first else ""


TABLES = {"seconds": seconds_table, "memory": memory_table, "cost": cost_table,
          "first": first_plan_table, "quality": quality_table, "gaps": gaps_table,
          "means": means_table, "peers": peers_table, "versus": versus_table}


def section(rows: list[Row], tables: Iterable[str]) -> str:
    limits = list(grouped(rows, lambda row: row["limit_s"]))
    heading = "{solver}, {limit_s} s" if len(limits) > 1 else "{solver}"
    columns = grouped(rows, heading.format_map)
    scenarios = grouped(rows, lambda row: row["scen"].removeprefix(f"{row['map']}-"))
    return (f"### {rows[0]['tier'] or 'Results'}, with a limit of {' or '.join(limits)} s\n\n"
            f"Scenarios: {', '.join(scenarios)}. A line with several gives their median.\n\n"
            + "".join(TABLES[name](columns) for name in tables))


def summarize(rows: Iterable[Row], tables: Sequence[str] | None = None) -> str:
    """`tables` are keys of TABLES. The default is all of them."""
    tiers = grouped(rows, lambda row: row["tier"])
    return "".join(section(tier, tables or TABLES) for tier in tiers.values())
