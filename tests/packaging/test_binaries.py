"""What the built libraries export, import and hold. They must be ELF files."""

import os
import re
import subprocess
import tempfile
import unittest
from xml.etree import ElementTree

from project import FORMATS_HEADERS, ROOT, VERSION, compile_text, declared_functions

SHARED = os.environ["SHARED_LIBRARY"]
STATIC = os.environ["STATIC_LIBRARY"]

# What ends the host, prints, or uses state that the whole process shares.
UNWELCOME = re.compile(
    r"""_*(isoc\d+_)?(
        (quick_|at)?[eE]xit | cxa_atexit | abort | assert\w* | raise | kill
        | [a-z]?rand(om|48)? | v?d?f?printf | f?put(s|c|char) | perror | v?(err|warn)x? | syslog
        | std(in|out|err) | signal | sigaction | (set|use)locale | ctype_\w+ | strto(d|f|ld|k)
        | v?[fs]?scanf | (get|set|put)env | strerror | (local|gm)time | fork | system
    )(_chk)?""",
    re.VERBOSE,
)

# Sections of a writable kind, but for constants that only the loader writes to.
WRITABLE = re.compile(r"\.(t|s)?(data|bss)(?!\.rel\.ro)\b.*")


def readelf(option: str, path: str) -> str:
    environment = {**os.environ, "LC_ALL": "C"}
    return subprocess.check_output(["readelf", "-W", option, path], text=True, env=environment)


def global_symbols(option: str, path: str, defined: bool) -> set[str]:
    rows = re.findall(r" (?:GLOBAL|WEAK) +\w+ +(\w+) +(\S+)", readelf(option, path))
    return {name for section, name in rows if section != "ABS" and (section != "UND") == defined}


def unwelcome_imports(path: str) -> set[str]:
    return set(filter(UNWELCOME.fullmatch, global_symbols("--syms", path, defined=False)))


def writable_sections(path: str) -> set[str]:
    rows = re.findall(r"\] (\S+) +\w+ +\w+ \w+ (\w+) ", readelf("--sections", path))
    return {name for name, size in rows if WRITABLE.fullmatch(name) and int(size, 16) > 0}


class Binaries(unittest.TestCase):
    maxDiff = None

    def test_the_declared_functions_alone_are_exported_and_each_has_a_version(self) -> None:
        exports = global_symbols("--dyn-syms", SHARED, defined=True)
        self.assertEqual({name.split("@")[0] for name in exports}, declared_functions())
        self.assertEqual({name for name in exports if "@@MAPF_" not in name}, set())

    def test_a_released_version_node_neither_gains_nor_loses_a_function(self) -> None:
        symbols = ElementTree.parse(ROOT / "tests/packaging/libmapf.abi").iter("elf-symbol")
        released = {f"{symbol.get('name')}@@{symbol.get('version')}" for symbol in symbols}
        nodes = {name.split("@@")[1] for name in released}
        exports = global_symbols("--dyn-syms", SHARED, defined=True)
        self.assertIn("MAPF_1.0", nodes)
        self.assertEqual({name for name in exports if name.split("@@")[-1] in nodes}, released)

    def test_the_soname_is_the_major_version(self) -> None:
        self.assertIn(f"[libmapf.so.{VERSION.split('.')[0]}]", readelf("--dynamic", SHARED))

    def test_only_the_c_library_is_needed(self) -> None:
        needed = re.findall(r"NEEDED.*\[(lib\w+)", readelf("--dynamic", SHARED))
        self.assertEqual(set(needed) - {"libm", "libpthread"}, {"libc"})

    def test_internal_names_have_their_own_prefix(self) -> None:
        names = global_symbols("--syms", STATIC, defined=True)
        # Two underscores begin the compiler's own names.
        others = {name for name in names if not name.startswith(("mf_", "__"))}
        self.assertEqual(others, declared_functions())

    def test_nothing_unwelcome_is_imported(self) -> None:
        self.assertEqual(unwelcome_imports(STATIC), set())

    def test_there_are_no_writable_globals(self) -> None:
        self.assertEqual(writable_sections(STATIC), set())

    def test_a_bad_guest_would_be_noticed(self) -> None:
        source = """
            #include <assert.h>
            #include <stdio.h>
            #include <stdlib.h>
            int calls;
            void misbehave(void) { assert(calls++); printf("%d", rand()); exit(1); }
        """
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "guest.o")
            self.assertEqual(compile_text("CC", source, "-c", "-o", path, "-x", "c"), "")
            self.assertEqual(unwelcome_imports(path), {"__assert_fail", "printf", "rand", "exit"})
            self.assertEqual(writable_sections(path), {".bss"})


@unittest.skipUnless("SHARED_FORMATS" in os.environ, "libmapf-formats is not built")
class Formats(unittest.TestCase):
    maxDiff = None

    def test_the_declared_functions_alone_are_exported_and_each_has_a_version(self) -> None:
        exports = global_symbols("--dyn-syms", os.environ["SHARED_FORMATS"], defined=True)
        self.assertEqual({name.split("@@MAPF_FORMATS_")[0] for name in exports},
                         declared_functions(FORMATS_HEADERS))

    def test_internal_names_have_their_own_prefix(self) -> None:
        names = global_symbols("--syms", os.environ["STATIC_FORMATS"], defined=True)
        self.assertEqual({name for name in names if not name.startswith(("mff_", "__"))},
                         declared_functions(FORMATS_HEADERS))

    def test_there_are_no_writable_globals(self) -> None:
        self.assertEqual(writable_sections(os.environ["STATIC_FORMATS"]), set())


if __name__ == "__main__":
    unittest.main()
