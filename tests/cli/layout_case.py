"""What the tests of layouts share."""

import json
from typing import Any

from harness import CORPUS, CommandTest


def sample(name: str) -> str:
    return (CORPUS / "problem" / name).read_text(encoding="utf-8")


def steps_of(problem: Any) -> dict[str, int]:
    """Returns the steps of every one-way edge, by "from>to"."""
    steps = {}
    for edge in problem["edges"]:
        steps[f"{edge['from']}>{edge['to']}"] = edge.get("steps", 1)
        if edge.get("two_way"):
            steps[f"{edge['to']}>{edge['from']}"] = edge.get("steps", 1)
    return steps


def points_of(problem: Any) -> dict[str, tuple[float, float]]:
    return {vertex["name"]: (round(vertex["x"], 9), round(vertex["y"], 9))
            for vertex in problem["vertices"]}


def groups_of(problem: Any, key: str) -> dict[str, set[str]]:
    return {group["name"]: set(group["vertices"]) for group in problem.get(key, [])}


class LayoutTest(CommandTest):
    warnings = ""

    def convert(self, text: str, *flags: object) -> Any:
        """Returns the problem file for a layout, which must read back as itself."""
        done = self.mapf("convert", "-i", self.write("layout", text), *flags)
        self.warnings = done.stderr
        again = self.mapf("convert", "-i", self.write("again", done.stdout))
        self.assertEqual((again.stdout, again.stderr), (done.stdout, ""))
        return json.loads(done.stdout)

    def changed(self, text: str, old: str, new: str) -> str:
        self.assertIn(old, text)
        return text.replace(old, new, 1)

    def assert_warned(self, text: str, changes: list[tuple[str, str, str]]) -> None:
        self.convert(text)
        usual = self.warnings
        for old, new, message in changes:
            with self.subTest(message):
                self.convert(self.changed(text, old, new))
                self.assertIn(message, self.warnings)
                self.assertNotIn(message, usual)

    def assert_faults(self, text: str, changes: list[tuple[str, str, str]]) -> None:
        for old, new, message in changes:
            with self.subTest(message):
                self.assert_refused(message, "convert", "-i",
                                    self.write("layout", self.changed(text, old, new)))
