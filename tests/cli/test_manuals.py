"""--help comes from the tables of flags and options. The manuals are checked against it."""

import re
import shlex
import shutil
import unittest

from harness import CORPUS, ROOT, CommandTest

COMMANDS = ["solve", "simulate", "validate", "render", "convert", "inspect", "generate"]
MANUAL = (ROOT / "docs/command.md").read_text(encoding="utf-8")
MAN_PAGE = (ROOT / "docs/mapf.1").read_text(encoding="utf-8").replace("\\-", "-")
LONG_FLAG = re.compile(r"--[a-zA-Z][\w-]*")


class Manuals(CommandTest):
    def help_entries(self) -> list[str]:
        text = "".join(self.mapf(command, "--help").stdout for command in COMMANDS)
        entries = re.findall(r"^ {2,6}-.*(?:\n {20,}.*)*", text, re.MULTILINE)
        self.assertGreater(len(entries), 40)
        return [" ".join(entry.split()) for entry in entries]

    def test_the_version(self) -> None:
        self.assertRegex(self.mapf("--version").stdout, r"^mapf \d+\.\d+\.\d+\n$")

    def test_the_man_page_has_every_flag_and_the_manual_no_other(self) -> None:
        flags = set(LONG_FLAG.findall(" ".join(self.help_entries())))
        self.assertEqual(flags - set(LONG_FLAG.findall(MAN_PAGE)), set())
        self.assertEqual(set(LONG_FLAG.findall(MANUAL)) - flags, set())

    def test_the_man_page_has_every_default(self) -> None:
        for entry in self.help_entries():
            default = re.search(r"Default: (\S+)\.$", entry)
            if default:
                flag, value = LONG_FLAG.findall(entry)[0], re.escape(default[1])
                with self.subTest(flag):
                    self.assertRegex(MAN_PAGE, rf"\.TP\n.*{flag}\b.*\n(\w.*\n)*Default: {value}\.")

    def test_the_examples_work(self) -> None:
        shutil.copy(CORPUS / "problem/grid.yaml", self.folder / "problem.yaml")
        shutil.copy(CORPUS / "problem/lif.json", self.folder / "site.lif.json")
        shutil.copytree(ROOT / "tests/cli/league", self.folder, dirs_exist_ok=True)
        floor = (CORPUS / "problem/ros.yaml").read_text(encoding="utf-8")
        self.write("floor.yaml", floor.replace("..", str(CORPUS)))
        text = "".join(self.mapf("help", topic).stdout for topic in ["", *COMMANDS])
        examples = re.findall(r"^  mapf (.*)", text, re.MULTILINE)
        self.assertGreater(len(examples), 10)
        for example in examples:
            # Meeting w takes a time that depends on the machine, so any plan will do.
            any_plan = ["-w", "1000", "--keep-improving=no"] if example.startswith("solve") else []
            brief = ["--steps", "5"] if example.startswith("simulate") else []
            self.mapf(*shlex.split(example), *any_plan, *brief)


if __name__ == "__main__":
    unittest.main()
