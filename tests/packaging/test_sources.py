"""The public headers, and the lists that must keep in step with them."""

import os
import re
import shlex
import subprocess
import unittest

from project import HEADERS, ROOT, VERSION, compile_text, declared_functions

STRICT = ["-fsyntax-only", "-pedantic-errors", "-Wall", "-Wextra", "-Wundef", "-Werror"]
STANDARDS = [("CC", "c", "c99"), ("CC", "c", "c11"), ("CXX", "c++", "c++11")]


def find_all(pattern: str, path: str) -> list[str]:
    return re.findall(pattern, (ROOT / path).read_text(), flags=re.MULTILINE)


def processor_features(*targets: str) -> set[str]:
    """The x86 features that the compiler may use in a function with these target attributes."""
    command = [*shlex.split(os.environ["CC"]), "-march=x86-64", *(f"-m{name}" for name in targets),
               "-dM", "-E", "-x", "c", os.devnull]
    macros = subprocess.check_output(command, text=True)
    features = set(re.findall(r"^#define __([A-Z]\w+)__ 1$", macros, flags=re.MULTILINE))
    return features - {"CRC32"}  # It is part of SSE4.2.


class Sources(unittest.TestCase):
    maxDiff = None

    def test_each_header_compiles_alone_and_twice(self) -> None:
        self.assertTrue(HEADERS)
        for header in HEADERS:
            source = f"#include <mapf/{header.name}>\n" * 2
            for compiler, language, standard in STANDARDS:
                with self.subTest(header=header.name, standard=standard):
                    flags = [*STRICT, f"-std={standard}", "-x", language]
                    self.assertEqual(compile_text(compiler, source, *flags), "")

    def test_every_function_has_c_linkage_in_the_umbrella_header(self) -> None:
        # Declaring a function again with another linkage is an error.
        again = [f'extern "C" decltype({name}) {name};' for name in declared_functions()]
        source = "\n".join(["#include <mapf/mapf.h>", *again])
        self.assertEqual(compile_text("CXX", source, *STRICT, "-std=c++11", "-x", "c++"), "")

    def test_the_version_script_lists_the_declared_functions(self) -> None:
        self.assertCountEqual(find_all(r"^\s+(\w+);", "lib/mapf.map"), declared_functions())

    def test_a_later_function_states_the_version_of_its_node(self) -> None:
        headers = "".join(header.read_text() for header in HEADERS)
        stated = re.findall(r"@since ([\d.]+)\s+\*/\nMAPF_API [^(]*\b(\w+)\(", headers)
        scripts = "".join(path.read_text() for path in ROOT.glob("lib/**/*.map"))
        listed = [(version, name)
                  for version, node in re.findall(r"^MAPF_\D*(\S+) {([^}]*)", scripts, re.MULTILINE)
                  for name in re.findall(r"(mapf_\w+);", node) if version != "1.0"]
        self.assertTrue(listed)
        self.assertCountEqual(stated, listed)

    def test_the_debian_package_knows_every_version_node(self) -> None:
        known = find_all(r"^ \(symver\S*\)(MAPF_[\d.]+) ", "debian/libmapf1.symbols")
        self.assertEqual(set(find_all(r"^(MAPF_[\d.]+) {", "lib/mapf.map")) - set(known), set())

    @unittest.skipUnless(os.environ["HOST_CPU"] == "x86_64", "the vector code is for x86-64")
    def test_the_processor_is_asked_for_all_that_the_vector_code_may_use(self) -> None:
        targets = [name for path in ROOT.glob("lib/**/*.[chi]*")
                   for names in find_all(r'\btarget\("(.*?)"\)', str(path))
                   for name in names.split(",")]
        used = processor_features(*targets) - processor_features()
        self.assertIn("POPCNT", used)
        self.assertEqual(used - set(find_all(r"\bbit_(\w+)", "lib/distance/cpu.c")), set())

    def test_the_header_has_the_projects_version(self) -> None:
        parts = find_all(r"^#define MAPF_VERSION_\w+ (\d+)", "include/mapf/base.h")
        self.assertEqual(".".join(parts), VERSION)

    def test_the_manual_has_every_example(self) -> None:
        programs = [path.name for path in (ROOT / "examples").glob("*.c*")]
        self.assertCountEqual(find_all(r"@example (\S+)", "docs/examples.dox"), programs)


if __name__ == "__main__":
    unittest.main()
