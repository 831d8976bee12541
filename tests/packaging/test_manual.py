"""
The README and docs/ do what they say. In a page:

- A `c` block that begins with `/* NAME.c */` is a program, saved under that name. Any other is
  quoted from a file in examples/.
- A `json` or `yaml` block after `<!-- save as NAME -->` is saved too.
- The `console` blocks are one session of a shell. Each `$` line must succeed, and print the lines
  under it. A line of `...` stands for any lines. After `<!-- figures vary -->`, any number will do.
- An `sh` block is not run. It is for what needs root, a broker, data or a build of its own.
"""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

from project import HEADERS, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^(?:<!-- (.*?) -->\n)?```(\w*)\n(?s:(.*?))^```$", re.MULTILINE)
END_OF_COMMAND = "@@ exit status "


class Block(NamedTuple):
    note: str
    language: str
    text: str

    def file_name(self) -> str | None:
        found = re.match(r"save as (\S+)", self.note) or re.match(r"/\* (\w+\.c) \*/", self.text)
        return found[1] if found else None


class Command(NamedTuple):
    line: str
    output: str
    figures_vary: bool

    def pattern(self) -> str:
        pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line)
                          for line in self.output.splitlines(keepends=True))
        return re.sub(r"\d+(\\\.\d+)?", r"[\\d.]+", pattern) if self.figures_vary else pattern


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def blocks(page: Path) -> list[Block]:
    return [Block(*found) for found in BLOCK.findall(read(page))]


def prose(page: Path) -> str:
    return BLOCK.sub("", read(page))


def commands(page: Path) -> list[Command]:
    return [Command(line, output, block.note == "figures vary")
            for block in blocks(page) if block.language == "console"
            for line, output in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block.text, re.M)]


def anchors(page: Path) -> set[str]:
    titles = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def without_indents(code: str) -> str:
    return re.sub(r"(?m)^ +", "", code)


def run_session(page: Path) -> list[tuple[str, str]]:
    """Returns each command's output and exit status, with the build in place of an installation."""
    build = Path(os.environ["BUILD_ROOT"])
    script = [f'cc() {{ command {os.environ["CC"]} -std=c11 -Wall -Wextra -Werror "$@"; }}',
              *(f'{command.line}\necho "{END_OF_COMMAND}$?"' for command in commands(page))]
    environment = os.environ | {
        "PATH": f"{build / 'tools'}:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": f"{build / 'meson-uninstalled'}:{os.environ.get('PKG_CONFIG_PATH', '')}",
        "LD_LIBRARY_PATH": f"{build / 'lib'}:{build / 'lib' / 'formats'}",
    }
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "examples", Path(folder, "examples"))
        for block in blocks(page):
            if name := block.file_name():
                Path(folder, name).write_text(block.text, encoding="utf-8")
        done = subprocess.run(["bash", "-c", "\n".join(script)], cwd=folder, env=environment,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", check=False)
    return re.findall(rf"(.*?){END_OF_COMMAND}(\d+)\n", done.stdout, re.DOTALL)


class Manual(unittest.TestCase):
    def test_every_link_leads_somewhere(self) -> None:
        links = [(page, path, anchor) for page in PAGES
                 for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose(page))]
        self.assertGreater(len(links), len(PAGES))
        for page, path, anchor in links:
            with self.subTest(page=page.name, path=path):
                target = page.parent / path if path else page
                self.assertTrue(target.exists())
                if anchor:
                    self.assertIn(anchor, anchors(target))

    def test_every_name_is_in_a_header(self) -> None:
        name = re.compile(r"\b(?:mapf_[a-z]|MAPF_[A-Z])\w*")
        known = {found for header in HEADERS for found in name.findall(read(header))}
        # The pages for maintainers also name the variables of tests and scripts.
        for page in PAGES:
            if page.stem not in ("architecture", "benchmarks"):
                with self.subTest(page=page.name):
                    self.assertEqual(set(name.findall(prose(page))) - known, set())

    def test_every_source_file_is_there(self) -> None:
        paths = {path for page in PAGES
                 for path in re.findall(r"`(\w+/[\w/*]+\.[ch])`", prose(page))}
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path=path):
                self.assertTrue(any(file for top in (".", "lib", "include")
                                    for file in (ROOT / top).glob(path)))

    def test_all_c_is_built_and_run(self) -> None:
        examples = [without_indents(read(path)) for path in (ROOT / "examples").glob("*.c")]
        code = [(page, block) for page in PAGES for block in blocks(page) if block.language == "c"]
        self.assertTrue(code)
        for page, block in code:
            with self.subTest(page=page.name, code=block.text.partition("\n")[0]):
                if name := block.file_name():
                    session = "\n".join(command.line for command in commands(page))
                    self.assertRegex(session, rf"cc {name} -o (\w+) (?s:.*)\./\1\b")
                else:
                    self.assertTrue(any(without_indents(block.text) in text for text in examples),
                                    "it is neither a named program nor part of an example")

    @unittest.skipUnless("BUILD_ROOT" in os.environ, "needs the command and plain shared libraries")
    def test_every_command_prints_what_its_page_shows(self) -> None:
        self.assertTrue(commands(ROOT / "docs" / "tutorial.md"))
        for page in filter(commands, PAGES):
            results = run_session(page)
            self.assertEqual(len(results), len(commands(page)), page.name)
            for command, (output, status) in zip(commands(page), results):
                with self.subTest(page=page.name, command=command.line):
                    self.assertEqual(status, "0", output)
                    self.assertRegex(output, rf"\A{command.pattern()}\Z")


if __name__ == "__main__":
    unittest.main()
