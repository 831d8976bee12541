"""What the renderers write, and what they refuse."""

import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from samples import DRAW_SAMPLE, HOSTILE_NAMES, draw

ERROR_ARGUMENT = 1
ERROR_FILE = 3


def svg(sample: str, *name: bytes) -> Element:
    return ElementTree.fromstring(draw("svg", sample, *name))


def part(picture: Element, name: str) -> Element:
    found, = picture.findall(f".//*[@id='{name}']")
    return found


def values(group: Element, tag: str, *attributes: str) -> list[str]:
    return [" ".join(shape.attrib[key] for key in attributes)
            for shape in group.findall("{*}" + tag)]


def texts(group: Element, tag: str) -> list[str]:
    return [shape.text or "" for shape in group.findall(".//{*}" + tag)]


class Svg(unittest.TestCase):
    """A cell is 40 units wide."""

    def test_grid_has_its_obstacles_wall_and_arrow(self) -> None:
        picture = svg("grid")
        self.assertEqual(part(picture, "obstacles").get("d"), "M1 1h2v1H1z")
        self.assertEqual(part(picture, "walls").get("d"), "M80 0L80 40")
        self.assertEqual(part(picture, "one-way").get("d"), "M175 77L180 82 185 77")

    def test_paths_are_legs_from_start_to_goal(self) -> None:
        picture = svg("grid")
        self.assertEqual(values(part(picture, "paths"), "path", "d"),
                         ["M20 20v80h120v-80h-40", "M186 106h-40v-40h40v-40"])
        self.assertEqual(values(part(picture, "starts"), "circle", "cx", "cy"),
                         ["20 20", "180 100"])
        self.assertEqual(values(part(picture, "goals"), "rect", "x", "y", "width"),
                         ["86 6 28", "166 6 28"])
        self.assertIn("2 robots, sum of costs 14, makespan 10", texts(picture, "text"))

    def test_roadmap_has_y_upwards_at_any_scale(self) -> None:
        for sample in "roadmap", "vast":
            with self.subTest(sample):
                picture = svg(sample)
                self.assertEqual(values(part(picture, "vertices"), "circle", "cx", "cy"),
                                 ["40 140", "140 140", "140 40", "40 40"])
                self.assertEqual(part(picture, "edges").attrib["d"].count("M"), 4)
                self.assertEqual(part(picture, "one-way").attrib["d"].count("M"), 3)

    def test_vertices_may_share_one_spot(self) -> None:
        self.assertEqual(values(part(svg("one-spot"), "vertices"), "circle", "cx", "cy"),
                         ["40 40"] * 4)

    def test_no_agents(self) -> None:
        picture = svg("no-agents")
        self.assertEqual(len(part(picture, "paths")), 0)
        self.assertIn("0 robots, sum of costs 0, makespan 0", texts(picture, "text"))

    def test_names_stay_text(self) -> None:
        plain = [shape.tag for shape in svg("roadmap", b"plain").iter()]
        for name, shown in HOSTILE_NAMES.items():
            with self.subTest(name):
                picture = svg("roadmap", name)
                self.assertEqual([shape.tag for shape in picture.iter()], plain)
                self.assertEqual(texts(picture, "title"), [shown] * 2)
                self.assertEqual(texts(part(picture, "vertex-names"), "text"), [shown] * 4)
                self.assertEqual(texts(part(picture, "caption"), "text")[0], shown)


class Page(unittest.TestCase):
    def test_refers_to_no_other_file(self) -> None:
        page = draw("html", "grid").decode()
        self.assertNotRegex(page, r"src=|href=|url\(|@import|://")
        self.assertIn("default-src 'none'", page)

    def test_empty_cells_take_no_room(self) -> None:
        self.assertLess(len(draw("html", "widest")) - len(draw("html", "grid")), 50)


class Refusals(unittest.TestCase):
    def test_nothing_is_written_for_what_cannot_be_drawn(self) -> None:
        causes = {"no-coordinates": "vertices have no coordinates",
                  "path-missing": "one path for each agent"}
        for form in "html", "svg":
            for sample, cause in causes.items():
                with self.subTest(form=form, sample=sample):
                    run = subprocess.run([DRAW_SAMPLE, form, sample],
                                         capture_output=True, text=True)
                    self.assertEqual((run.returncode, run.stdout), (ERROR_ARGUMENT, ""))
                    self.assertIn(cause, run.stderr)

    @unittest.skipUnless(Path("/dev/full").exists(), "needs /dev/full")
    def test_full_disk(self) -> None:
        for form in "html", "svg":
            with self.subTest(form), open("/dev/full", "wb") as full:
                run = subprocess.run([DRAW_SAMPLE, form, "grid"],
                                     stdout=full, stderr=subprocess.PIPE, text=True)
                self.assertEqual(run.returncode, ERROR_FILE)
                self.assertIn("No space left", run.stderr)


if __name__ == "__main__":
    unittest.main()
