"""
Includes point down the table of folders in docs/architecture.md, hosts stay out of lib/, and no
files include or call each other in a circle.
"""

import re
import unittest
from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MANUAL = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
LAYERS = re.findall(r"^\|[^|]*`lib/(\w+)/`", MANUAL, re.MULTILINE)

INCLUDE = r'^\s*#\s*include\s*["<](.*?)[">]'
NOT_CODE = r"""/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
# The formatter starts these in the first column, and puts a function's brace there too.
PROTOTYPE = r"^\w[^;{}=]*\);"
DEFINITION = r"^(?!static|\w+_INLINE)\w[\w *]*?(\w+)\([^;{}]*\)\n\{"
STATIC_NAME = r"^(?:static|\w+_INLINE) [\w *]*?(\w+)\("


def sources(*folders: str) -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob("*")
                  if path.suffix in (".c", ".cpp", ".h", ".inc"))


def find_all(pattern: str, path: Path) -> list[str]:
    return re.findall(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)


def layers_included_by(path: Path) -> set[str]:
    """Any folder on an include's way counts, so that a relative path cannot hide one."""
    names = find_all(INCLUDE, path)
    return {folder for name in names for folder in name.split("/")[:-1] if folder in LAYERS}


def read_code(*folders: str) -> dict[str, str]:
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
            for path in sources(*folders)}


def includes_among(files: dict[str, str]) -> dict[str, set[str]]:
    def resolve(name: str, source: str) -> set[str]:
        homes = (source.rpartition("/")[0], "include", "lib", "tools/command")
        return {f"{home}/{name}" for home in homes} & files.keys()

    return {source: {found for name in re.findall(INCLUDE, text, re.MULTILINE)
                     for found in resolve(name, source)} for source, text in files.items()}


def calls_among(files: dict[str, str]) -> dict[str, set[str]]:
    """A source and its header count as one. Taking a function's address counts as a call."""
    code: dict[str, str] = defaultdict(str)
    homes: dict[str, set[str]] = defaultdict(set)
    for name, text in files.items():
        unit = name.rpartition(".")[0]
        bare = re.sub(NOT_CODE, " ", text, flags=re.DOTALL)
        if not name.startswith("include/"):
            code[unit] += re.sub(PROTOTYPE, "", bare, flags=re.MULTILINE)
        for function in re.findall(DEFINITION, bare, re.MULTILINE):
            homes[function].add(unit)
    homes.pop("main", None)

    def called_by(text: str) -> set[str]:
        words = set(re.findall(r"(?<![.>\w])\w+", text))
        words -= set(re.findall(STATIC_NAME, text, re.MULTILINE))
        return {home for word in words & homes.keys() for home in homes[word]}

    return {unit: called_by(text) - {unit} for unit, text in code.items()}


def find_circle(uses: dict[str, set[str]]) -> list[str]:
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


class Circles(unittest.TestCase):
    def test_no_files_include_each_other(self) -> None:
        includes = includes_among(read_code("include", "lib", "tools"))
        self.assertIn("lib/solve/schedule.h", includes["lib/solve.c"])
        self.assertEqual(find_circle(includes), [])

    def test_no_files_call_each_other(self) -> None:
        for folder, caller, callee in [
            ("lib", "lib/solve", "lib/solve/schedule"),
            ("tools", "tools/command/solve", "tools/command/report/report"),
        ]:
            calls = calls_among(read_code(folder))
            self.assertIn(callee, calls[caller])
            self.assertEqual(find_circle(calls), [])

    def test_a_circle_would_be_found(self) -> None:
        files = {"lib/a.h": '#include "b.h"\n', "lib/b.h": '#include "a.h"\n',
                 "lib/a.c": "int one(void)\n{\n    return two();\n}\n",
                 "lib/b.c": "int *two(int x,\n         int y)\n{\n    run(three);\n}\n",
                 "lib/c.c": "void three(void)\n{\n    one();\n}\n"}
        self.assertEqual(set(find_circle(includes_among(files))), {"lib/a.h", "lib/b.h"})
        self.assertEqual(set(find_circle(calls_among(files))), {"lib/a", "lib/b", "lib/c"})
        files["lib/c.c"] = files["lib/c.c"].replace("one();", "/* one(); */")
        self.assertEqual(find_circle(calls_among(files)), [])


class Layers(unittest.TestCase):
    def test_the_manual_has_every_layer(self) -> None:
        self.assertCountEqual(LAYERS, {path.relative_to(ROOT / "lib").parts[0].removesuffix(".c")
                                       for path in sources("lib")})

    def test_includes_point_down(self) -> None:
        self.assertIn("base", layers_included_by(ROOT / "lib/solve.c"))
        for place, layer in enumerate(LAYERS):
            for path in sources(f"lib/{layer}"):
                with self.subTest(str(path.relative_to(ROOT))):
                    self.assertEqual(layers_included_by(path) & set(LAYERS[:place]), set())

    def test_hosts_use_the_public_headers_only(self) -> None:
        for path in sources("include", "tools", "examples", "lib/formats"):
            with self.subTest(str(path.relative_to(ROOT))):
                may_use_formats = path.relative_to(ROOT).parts[0] in ("tools", "lib")
                self.assertLessEqual(layers_included_by(path),
                                     {"formats"} if may_use_formats else set())

    def test_no_two_headers_share_a_guard(self) -> None:
        guards = Counter(guard for path in sources("include", "lib", "tools")
                         for guard in find_all(r"^#ifndef (\w+_H)$", path))
        self.assertEqual(set(guards.values()), {1}, guards.most_common(1))

    def test_no_two_shared_types_share_a_name(self) -> None:
        names = Counter(name for path in sources("lib")
                        for name in find_all(r"^\} (mff?_\w+);$", path))
        self.assertEqual(set(names.values()), {1}, names.most_common(1))


if __name__ == "__main__":
    unittest.main()
