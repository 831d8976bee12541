"""The figures of the paper's experiments."""

from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import matplotlib  # type: ignore
from matplotlib.figure import Figure  # type: ignore

from experiments import FA_STAR, Trace
from paper_tables import FLEX_RANGES, Measure, curves, flex_shares, success_percent
from results import Row, grouped

# Okabe and Ito's colours. The markers are hollow and differ in size, so that a tie shows them all.
STYLES = {"none": ("#555555", "s", 10), "gfd": ("#E69F00", "D", 7), "cfd": ("#009E73", "^", 7),
          "dfd": ("#CC79A7", "v", 7), "mfd": ("#0072B2", "o", 4)}
POINTS_IN_A_CURVE = 60

matplotlib.rcParams.update({
    "svg.fonttype": "none", "svg.hashsalt": "mapf", "font.size": 9, "axes.titlesize": 9,
    "axes.spines.top": False, "axes.spines.right": False, "axes.grid": True,
    "axes.grid.axis": "y", "axes.axisbelow": True, "grid.color": "#e4e4e4",
    "axes.formatter.useoffset": False, "legend.frameon": False, "legend.handlelength": 3.5,
    "legend.columnspacing": 1.2,
})


def panels(rows: int, columns: int, height: float) -> tuple[Any, Any]:
    figure = Figure(figsize=(8, height), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False)


def save(figure: Any, path: Path) -> None:
    """Adds one legend for all the panels."""
    entries = {label: handle for axes in figure.axes
               for handle, label in zip(*axes.get_legend_handles_labels())}
    band = 0.35 / figure.get_figheight()
    figure.get_layout_engine().set(rect=(0, 0, 1, 1 - band))
    figure.legend(entries.values(), entries.keys(), loc="upper center", ncol=len(entries))
    figure.savefig(path, dpi=110, metadata={"Date": None})


def draw_curves(axes: Any, rows: list[Row], measure: Measure) -> None:
    for name, line in curves(rows, measure).items():
        colour, marker, size = STYLES[name.removesuffix(FA_STAR)]
        axes.plot(list(line), list(line.values()), "--" if name.endswith(FA_STAR) else "-",
                  label=name, color=colour, marker=marker, markersize=size, fillstyle="none")
    axes.set_xticks(sorted({int(row["agents"]) for row in rows}))
    axes.margins(x=0.08, y=0.08)
    if measure is success_percent:
        axes.set(ylim=(-8, 108), yticks=[0, 50, 100])


def success_grid(rows: list[Row], path: Path) -> None:
    maps = list(grouped(rows, lambda row: row["map"]))
    bounds = list(grouped(rows, lambda row: row["w"]))
    figure, grid = panels(len(maps), len(bounds), 0.8 + 1.8 * len(maps))
    for (name, w), runs in grouped(rows, lambda row: (row["map"], row["w"])).items():
        axes = grid[maps.index(name)][bounds.index(w)]
        draw_curves(axes, runs, success_percent)
        axes.set_title(f"{name}\nw = {w}")
    figure.supxlabel("Agents", fontsize=9)
    figure.supylabel("Solved (%)", fontsize=9)
    save(figure, path)


def side_by_side(rows: list[Row], measures: dict[str, Measure], path: Path) -> None:
    figure, grid = panels(1, len(measures), 3.2)
    for axes, (label, measure) in zip(grid[0], measures.items()):
        draw_curves(axes, rows, measure)
        axes.update_datalim([(int(rows[0]["agents"]), 0)])  # Small differences look small.
        axes.autoscale_view()
        axes.set(xlabel="Agents", ylabel=label, title=f"{rows[0]['map']}, w = {rows[0]['w']}")
    save(figure, path)


def draw_events(axes: Any, traces: dict[str, Trace], kind: str,
                value: Callable[[Row], float]) -> None:
    """Draws the median and the range of each batch of events: a dot for each is too large.

    The events are counted, not timed, so that the figure repeats.
    """
    for name, trace in traces.items():
        events = [event for event in trace if event["event"] == kind]
        step = len(events) // POINTS_IN_A_CURVE + 1
        starts = range(0, len(events), step)
        values = [list(map(value, events[start:start + step])) for start in starts]
        counts = [start + (len(batch) + 1) / 2 for start, batch in zip(starts, values)]
        colour, marker, size = STYLES[name]
        axes.plot(counts, [median(batch) for batch in values], color=colour, label=name,
                  marker=marker, markersize=size, fillstyle="none",
                  markevery=[-1] if counts else [])
        axes.fill_between(counts, [min(batch) for batch in values],
                          [max(batch) for batch in values], color=colour, alpha=0.2, linewidth=0)
    axes.set(xlabel=f"Nodes {kind}", title=f"{kind.capitalize()} nodes: median and range")


def draw_flex(axes: Any, traces: dict[str, Trace], column: str, label: str) -> None:
    for offset, name in ((-0.2, "gfd"), (0.2, "mfd")):
        bars = axes.bar([place + offset for place in range(len(FLEX_RANGES))],
                        flex_shares(traces[name], column), 0.4, color=STYLES[name][0])
        axes.bar_label(bars, fmt="%.0f")
    axes.set_xticks(range(len(FLEX_RANGES)), list(FLEX_RANGES))
    axes.set(xlabel=f"{label}, in steps", ylabel="Searches (%)", ylim=(0, 110))


def case_study(traces: dict[str, Trace], w: float, path: Path) -> None:
    figure, (costs, conflicts, flex) = panels(3, 2, 7.5)
    for column, kind in enumerate(("generated", "expanded")):
        draw_events(costs[column], traces, kind,
                    lambda event: int(event["cost"]) / int(event["lower_bound"]))
        costs[column].axhline(w, color="black", linestyle=":", linewidth=1, label=f"w = {w:g}")
        costs[column].set_ylabel("Cost over the lower bound")
        draw_events(conflicts[column], traces, kind, lambda event: int(event["conflicts"]))
        conflicts[column].set_ylabel("Conflicts")
    draw_flex(flex[0], traces, "flex", "Flex given")
    draw_flex(flex[1], traces, "flex_used", "Flex used")
    save(figure, path)
