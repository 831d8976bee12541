"""Includes point down the table of folders in docs/architecture.md, and hosts stay out of lib/."""

import re
import unittest
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MANUAL = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
LAYERS = re.findall(r"^\|[^|]*`lib/(\w+)/`", MANUAL, re.MULTILINE)


def sources(*folders: str) -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob("*")
                  if path.suffix in (".c", ".cpp", ".h", ".inc"))


def find_all(pattern: str, path: Path) -> list[str]:
    return re.findall(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)


def layers_included_by(path: Path) -> set[str]:
    """Any folder on an include's way counts, so that a relative path cannot hide one."""
    names = find_all(r'^\s*#\s*include\s*["<](.*?)[">]', path)
    return {folder for name in names for folder in name.split("/")[:-1] if folder in LAYERS}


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


if __name__ == "__main__":
    unittest.main()
