"""What the tests of the command share. MAPF names the program."""

import json
import os
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

MAPF = str(Path(os.environ["MAPF"]).resolve())
ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT / "tests/fuzz/corpus"
DATA = Path(os.environ.get("MAPF_SHARED_DIR", ROOT.parent / "shared")).resolve() / "data"

FORMATS = ["eecbs", "lacam", "tracker", "yaml", "json"]
TINY = ["-m", CORPUS / "map/tiny.map", "-a", CORPUS / "scenario/tiny.scen"]
GRID = ["-i", CORPUS / "problem/grid.yaml"]
ROADMAP = ["-i", CORPUS / "problem/roadmap.yaml"]

Test = TypeVar("Test", bound=Callable[..., None])


def needs_data(*folders: str) -> Callable[[Test], Test]:
    present = all((DATA / name).is_dir() for name in folders)
    return unittest.skipUnless(present, f"needs {' and '.join(folders)} in {DATA}")


def case(name: str) -> list[object]:
    """Returns the flags for one of the problems in tests/cases."""
    return ["-a", ROOT / "tests/cases" / f"{name}.scen"]


class CommandTest(unittest.TestCase):
    """Runs the command in a folder of its own."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str, encoding: str = "utf-8") -> str:
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def files(self) -> list[str]:
        return sorted(os.listdir(self.folder))

    def mapf(self, *words: object, status: int = 0,
             **options: Any) -> "subprocess.CompletedProcess[str]":
        """Runs the command, and asserts its exit status."""
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([MAPF, *map(str, words)], cwd=self.folder, stderr=subprocess.PIPE,
                              encoding="utf-8", errors="replace", check=False, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def solve(self, *words: object, status: int = 0) -> Any:
        """Returns the report of a solve."""
        return json.loads(self.mapf("solve", "--json", *words, status=status).stdout)

    def assert_refused(self, message: str, *words: object, status: int = 2) -> None:
        done = self.mapf(*words, status=status)
        self.assertIn(message, done.stderr)
        self.assertEqual(done.stdout, "")

    def warehouse(self, agents: int) -> list[object]:
        """Makes a small warehouse, and returns the flags for it."""
        self.mapf("generate", "warehouse", "--rows", 5, "--columns", 3, "-o", "hall.map")
        self.mapf("generate", "scenario", "-m", "hall.map", "-k", agents, "-o", "hall.scen")
        return ["-a", "hall.scen"]
