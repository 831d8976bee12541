"""How each solver is called."""

import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from suite import BenchError

OURS = "mapf"

ARGUMENTS = {
    OURS: "solve -t {limit} -w {w} --paths {plan} --json",
    "eecbs": "-m {map} -a {scen} -k {agents} -t {limit} --suboptimality={w} --sipp=1"
             " --outputPaths={plan}",
    "feecbs": "-m {map} -a {scen} -k {agents} -t {limit} --suboptimality={w} --flex=1"
              " --outputPaths={plan}",
    "lns2": "-m {map} -a {scen} -k {agents} -t {limit} --maxIterations=100000000"
            " --outputPaths={plan}",
    "lacam3": "-m {map} -i {scen} -N {agents} -t {limit} -v 1 --no-multi-thread -o {plan}",
}
PEER_NAMES = {"eecbs": "EECBS", "feecbs": "FEECBS", "lns2": "MAPF-LNS2", "lacam3": "lacam3"}
BOUNDED_PEERS = ("eecbs", "feecbs")


@dataclass(frozen=True)
class Solver:
    name: str
    kind: str  # A key of ARGUMENTS.
    program: Path
    flags: str = ""

    def command(self, problem: list[str], **values: object) -> list[str]:
        """`problem` is in the flags of `mapf`."""
        given = dict(zip(problem[::2], problem[1::2]))
        if self.kind == OURS:
            problem = problem + (["--paths-format", "json"] if "-i" in given else [])
        elif "-i" in given:
            raise BenchError(f"{self.name} takes only maps and scenarios")
        else:
            values |= {"map": given["-m"], "scen": given["-a"], "agents": given["-k"]}
        words = [word.format(**values) for word in ARGUMENTS[self.kind].split()]
        words += problem if self.kind == OURS else []
        return [str(self.program), *words, *shlex.split(self.flags)]

    def ended_well(self, status: int) -> bool:
        """`mapf solve` has statuses for a limit and for an unsolvable instance."""
        return status in ((0, 3, 4) if self.kind == OURS else (0,))

    def wrote_plan(self, plan: Path) -> bool:
        if not plan.exists() or plan.stat().st_size == 0:
            return False
        return self.kind != "lacam3" or b"\nsolved=0" not in plan.read_bytes()


def find_program(path: Path | str) -> Path:
    found = shutil.which(path)
    if not found:
        raise BenchError(f"{path} is not a program")
    return Path(found).absolute()


def variant(mapf: Path, text: str) -> Solver:
    """Returns our solver as `NAME` or `NAME=FLAGS` describes it."""
    name, _, flags = text.partition("=")
    if not re.fullmatch(r"\w[\w*+.-]*", name):
        raise BenchError(f"'{text}' does not begin with a solver's name")
    return Solver(name, OURS, mapf, flags.strip())


def other_build(text: str) -> Solver:
    """Returns the `mapf` that `NAME=PROGRAM FLAGS` describes."""
    name, _, command = text.partition("=")
    words = shlex.split(command)
    if not words:
        raise BenchError(f"--other takes NAME=PROGRAM, not '{text}'")
    return variant(find_program(words[0]), f"{name}={shlex.join(words[1:])}")


def peer(kind: str, program: str) -> Solver:
    return Solver(PEER_NAMES[kind], kind, find_program(program))
