"""What the tests of the benchmark tools share. MAPF_BUILD names the build folder."""

import csv
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["MAPF_BUILD"]).resolve()
TOOLS = Path(__file__).resolve().parents[2] / "tools/bench"


class BenchTest(unittest.TestCase):
    """Runs the tools in a folder of its own."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(suffix=" it's")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def put(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def tool(self, script: str, *words: object, status: int = 0) -> str:
        """Asserts the exit status. Returns the output, or after a refusal the message."""
        done = subprocess.run([sys.executable, TOOLS / script, *map(str, words)], cwd=self.folder,
                              capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertNotIn("Traceback", done.stderr)
        return done.stderr if status == 2 else done.stdout

    def rows(self, name: str = "out.csv") -> list[dict[str, str]]:
        with (self.folder / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))
