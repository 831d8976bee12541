"""Suites of instances, and the files that the instances name."""

import csv
import hashlib
import json
import re
import shlex
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from roadmap import make_problem

SUITES = Path(__file__).resolve().parent / "suites"


class BenchError(Exception):
    """Bad usage or bad input. Its text is for the user."""


@dataclass(frozen=True)
class Instance:
    """The first agents of a scenario. The scenario `seed-N` is generated with that seed."""

    map: str
    scen: str
    agents: int
    w: float
    tier: str = ""
    warehouse: str = ""  # Flags for `mapf generate warehouse`, if the map is generated.
    seconds: float = 60  # The time limit, unless the user sets one.
    optimum: int | None = None  # Of the classic problem, if it is known.

    def on(self, scenario: str) -> "Instance":
        """Returns the same row on `seed-N`, or on one of its map's files, such as `random-N`."""
        parts = re.fullmatch(r"(\w+)-(\d+)", scenario)
        if not parts:
            raise BenchError(f"a scenario is named like random-7 or seed-7, not '{scenario}'")
        generated = parts[1] == "seed" or self.scen.startswith("seed-")
        scen = f"seed-{parts[2]}" if generated else f"{self.map}-{scenario}"
        return self if scen == self.scen else replace(self, scen=scen, optimum=None)


def read_table(path: Path, *columns: str) -> list[dict[str, str]]:
    """Returns the rows of a TSV file, which must have these columns."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file, delimiter="\t", restval="")
        missing = [name for name in columns if name not in (reader.fieldnames or [])]
        if missing:
            raise BenchError(f"{path}: no column named {', '.join(missing)}")
        return list(reader)


def read_suite(path: Path, tier: str | None = None) -> list[Instance]:
    instances = []
    for number, row in enumerate(read_table(path, "map", "scen", "agents", "w"), start=1):
        try:
            instances.append(Instance(row["map"], row["scen"], int(row["agents"]), float(row["w"]),
                                      row.get("tier", ""), row.get("warehouse", ""),
                                      float(row.get("seconds") or Instance.seconds),
                                      int(row["optimum"]) if row.get("optimum") else None))
        except ValueError as error:
            raise BenchError(f"{path}, row {number}: {error}") from None
    chosen = [instance for instance in instances if tier in (None, instance.tier)]
    if not chosen:
        raise BenchError(f"{path}: no rows" + (f" in the tier {tier}" if tier else ""))
    return chosen


@dataclass(frozen=True)
class Inputs:
    """Finds maps and scenarios in `data`, or generates them into `cache`."""

    mapf: Path
    data: Path | None
    cache: Path

    def prepare(self, instances: Iterable[Instance]) -> None:
        """Fails now if a file is missing. The largest go first, as they hold the smaller."""
        for instance in sorted(set(instances), key=lambda instance: -instance.agents):
            self.arguments(instance)

    def arguments(self, instance: Instance) -> list[str]:
        """Returns the flags that give the instance to `mapf`."""
        size = re.fullmatch(r"roadmap-(\d+)", instance.map)
        if not size:
            return ["-m", str(self.map(instance)), "-a", str(self.scenario(instance)),
                    "-k", str(instance.agents)]
        path = self.cache / f"{instance.map}-{instance.scen}-{instance.agents}.json"
        if not path.exists():
            self.cache.mkdir(parents=True, exist_ok=True)
            seed = int(instance.scen.removeprefix("seed-"))
            path.write_text(json.dumps(make_problem(int(size[1]), instance.agents, seed)), "utf-8")
        return ["-i", str(path)]

    def map(self, instance: Instance) -> Path:
        if not instance.warehouse:
            return self._find(f"maps/{instance.map}.map")
        digest = hashlib.sha256(instance.warehouse.encode()).hexdigest()[:8]
        return self._generate(f"{instance.map}-{digest}.map", "warehouse",
                              *shlex.split(instance.warehouse))

    def scenario(self, instance: Instance) -> Path:
        map_file = self.map(instance)
        seed = re.fullmatch(r"seed-(\d+)", instance.scen)
        if not seed:
            return self._find(f"scens/{instance.scen}.scen")
        prefix = f"{map_file.stem}-{instance.scen}-"
        for path in self.cache.glob(f"{prefix}*.scen"):
            if int(path.stem.removeprefix(prefix)) >= instance.agents:
                return path
        return self._generate(f"{prefix}{instance.agents}.scen", "scenario", "-m", str(map_file),
                              "-k", str(instance.agents), "--seed", seed[1])

    def _find(self, name: str) -> Path:
        if self.data is None:
            raise BenchError(f"{name} is needed: name the folder that holds it with --data")
        if not (self.data / name).is_file():
            raise BenchError(f"{self.data / name} is missing")
        return self.data / name

    def _generate(self, name: str, *words: str) -> Path:
        path = self.cache / name
        if not path.exists():
            self.cache.mkdir(parents=True, exist_ok=True)
            done = subprocess.run([str(self.mapf), "generate", *words, "-o", str(path)],
                                  capture_output=True, text=True, check=False)
            if done.returncode != 0:
                raise BenchError(done.stderr.strip() or f"could not generate {name}")
        return path
