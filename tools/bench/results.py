"""The CSV file of results, with a row for each run."""

import csv
import io
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from suite import BenchError

Row = dict[str, str]
Group = TypeVar("Group")

KEY = ("map", "scen", "agents", "w", "limit_s", "solver")
# The statistics of `mapf solve` follow these, under their own names.
COLUMNS = ("tier", *KEY, "kind", "flags", "outcome", "wall_s", "peak_mib", "soc", "lower_bound",
           "makespan", "runtime_s", "repeats", "note")
FAULTS = ("invalid", "crashed")


def key_of(row: Row) -> tuple[str, ...]:
    return tuple(row[name] for name in KEY)


def solved(row: Row) -> bool:
    return row["outcome"] == "solved"


def grouped(rows: Iterable[Row], group_of: Callable[[Row], Group]) -> dict[Group, list[Row]]:
    """Returns the groups in the order of their first rows."""
    groups: dict[Group, list[Row]] = {}
    for row in rows:
        groups.setdefault(group_of(row), []).append(row)
    return groups


def read_rows(path: Path) -> list[Row]:
    """Leaves out a last line that an interruption cut short."""
    content = path.read_bytes()
    whole_lines = content[:content.rfind(b"\n") + 1].decode("utf-8", errors="replace")
    reader = csv.DictReader(io.StringIO(whole_lines), restval="")
    if content and not set(COLUMNS) <= set(reader.fieldnames or []):
        raise BenchError(f"{path} is not a file of results")
    return list(reader)


class Results:
    """A file of results that grows by a row at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows = {key_of(row): row for row in read_rows(path)} if path.exists() else {}
        self._columns: list[str] = []  # Empty until this process has written the file.

    def has(self, row: Row) -> bool:
        """Says whether the run was made, and refuses to mix two solvers under one name."""
        old = self.rows.get(key_of(row))
        if old and (old["kind"], old["flags"]) != (row["kind"], row["flags"]):
            raise BenchError(f"{self.path} has runs of {row['solver']} with other flags "
                             f"('{old['flags']}'): choose another name or file")
        return old is not None

    def add(self, row: Row) -> None:
        self.rows[key_of(row)] = row
        if set(row) <= set(self._columns):
            with self.path.open("a", encoding="utf-8", newline="") as file:
                csv.DictWriter(file, self._columns, lineterminator="\n").writerow(row)
        else:
            self._rewrite()

    def _rewrite(self) -> None:
        names = [*COLUMNS, *(name for row in self.rows.values() for name in row)]
        self._columns = list(dict.fromkeys(names))
        self.path.parent.mkdir(parents=True, exist_ok=True)
        draft = self.path.with_name(self.path.name + ".new")
        with draft.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, self._columns, lineterminator="\n")
            writer.writeheader()
            writer.writerows(self.rows.values())
        draft.replace(self.path)
