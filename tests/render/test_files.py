"""What the renderers write, and what they refuse."""

import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from samples import DRAW_SAMPLE, HOSTILE_NAMES, MARKUP, draw
from sites import LIFTER, hall_problem, plan, render, site, site_run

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


class Layouts(unittest.TestCase):
    """A metre of the site is 25 units."""

    def picture(self, problem: str, paths: str, *flags: str, status: int = 0) -> Element:
        return ElementTree.fromstring(render("svg", problem, paths, *flags, status=status))

    def test_a_plan_has_levels_labels_sizes_and_its_bound(self) -> None:
        picture = self.picture(site(), plan(LIFTER, ["desk"], lower_bound=10))
        self.assertEqual(texts(part(picture, "levels"), "text"), ["ground", "upstairs"])
        self.assertEqual(texts(part(picture, "labels"), "text"), ["cabin", "plug"])
        self.assertEqual(values(part(picture, "starts"), "circle", "r"), ["25", "14"])
        self.assertRegex(values(part(picture, "paths"), "path", "d")[0], r"h100v-100m0 \d+h0$")
        self.assertEqual(part(picture, "one-way").attrib["d"].count("M"), 1)
        self.assertEqual(texts(part(picture, "scale"), "text"), ["2 m"])
        self.assertIn("2 robots, sum of costs 12 (bound 10, gap 20.00%), makespan 12",
                      texts(picture, "text"))

    def test_a_bound_above_the_cost_is_left_out(self) -> None:
        picture = self.picture(site(), plan(LIFTER, ["desk"], lower_bound=13))
        self.assertIn("2 robots, sum of costs 12, makespan 12", texts(picture, "text"))

    def test_a_run_moves(self) -> None:
        picture = self.picture(site(), site_run())
        place, angle = part(picture, "robots")[0].findall(".//{*}animateTransform")
        self.assertEqual(place.get("keyTimes"), "0;0.25;0.5;0.75;1")
        self.assertEqual([pair.split()[0] for pair in place.attrib["values"].split(";")],
                         ["40", "90", "90", "140", "140"])
        self.assertEqual(angle.get("values"), "0;0;-45;-45;-90;-90")
        self.assertIn("2 robots, 3 goals in 8 steps", texts(picture, "text"))

    def test_names_stay_text(self) -> None:
        for paths, hostile in [(site_run(), site_run(MARKUP)), [plan(LIFTER, ["desk"])] * 2]:
            plain = self.picture(site(), paths)
            picture = self.picture(site(MARKUP), hostile)
            self.assertEqual({shape.tag for shape in picture.iter()},
                             {shape.tag for shape in plain.iter()})
            for name in "ground", "cabin", "Lifter":
                self.assertIn(MARKUP + name, texts(picture, "text") + texts(picture, "title"))

    def test_each_fault_on_a_grid_is_ringed(self) -> None:
        a, b, c, far = [0, 0], [1, 0], [2, 0], [4, 2]
        for cause, trips, paths, rings in [
                ("both on", [(a, c), (c, a)], [[a, b, c], [c, b, a]], ["60 20"]),
                ("swap", [(a, b), (b, a)], [[a, b], [b, a]], ["20 20", "60 20"]),
                ("follows", [(a, b), (b, c)], [[a, b], [b, c]], ["60 20"]),
                ("moves from", [(a, far)], [[a, far]], ["20 20", "180 100"]),
                ("not on its goal", [(a, c)], [[a, b]], ["60 20", "100 20"])]:
            with self.subTest(cause):
                picture = self.picture(hall_problem(*trips), plan(*paths), "--no-following",
                                       status=1)
                self.assertCountEqual(values(part(picture, "fault"), "circle", "cx", "cy"), rings)
                self.assertIn(cause, texts(part(picture, "caption"), "text")[2])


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
