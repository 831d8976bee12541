"""Uses the page as a person would. draw_sample.c shows the maps and paths."""

import unittest

from browser import Browser, exit_unless_installed
from samples import HOSTILE_NAMES, draw

# WebDriver's codes for keys.
END, HOME, LEFT, UP, RIGHT, DOWN = map(chr, range(0xE010, 0xE016))
ESCAPE = "\ue00c"

BLUE, ORANGE = "#2f7de1", "#ec7211"
FLOOR, OBSTACLE, WALL, HOTTEST = "#ffffff", "#c3cad6", "#566175", "#6e1150"
DETAILS = "name", "start", "goal", "cost", "shortest", "delay", "waits"


class Page(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        self.browser.prefer(motion="reduce", colours="light")  # So that it starts paused.

    def tearDown(self) -> None:
        self.assertEqual(self.browser.complaints(), [])

    def show(self, sample: str, *name: bytes) -> Browser:
        self.browser.open(draw("html", sample, *name))
        return self.browser

    def robot_colour(self, column: int, row: int) -> str:
        """Looks above the middle, where the number is."""
        return self.browser.colour("robots", column + 0.5, row + 0.25)

    def step_when_stopped(self) -> str:
        while self.browser.evaluate("element('play').title") == "Pause":
            pass
        return self.browser.texts("step")[0]

    def test_shows_the_map_and_the_totals(self) -> None:
        page = self.show("grid")
        self.assertEqual(page.texts("robot-count", "sum-of-costs", "makespan"), ["2", "14", "10"])
        self.assertEqual(page.colour("map", 1.5, 0.5), FLOOR)
        self.assertEqual(page.colour("map", 1.5, 1.5), OBSTACLE)
        self.assertEqual(page.colour("map", 2, 0.5), WALL)
        self.assertEqual(page.colour("map", 4.5, 2.06), WALL)  # The tip of the arrow.
        self.assertEqual([self.robot_colour(0, 0), self.robot_colour(4, 2)], [BLUE, ORANGE])

    def test_follows_a_dark_theme(self) -> None:
        self.browser.prefer(motion="reduce", colours="dark")
        self.assertEqual(self.show("grid").colour("map", 1.5, 0.5), "#141a23")

    def test_plays_to_the_end_by_itself(self) -> None:
        self.browser.prefer(motion="no-preference", colours="light")
        self.show("grid").press(UP * 5)
        self.assertEqual(self.step_when_stopped(), "Step 10 of 10")
        self.assertEqual([self.robot_colour(0, 0), self.robot_colour(2, 0)], ["", BLUE])

    def test_button_plays_at_the_chosen_speed(self) -> None:
        page = self.show("grid")
        page.press(UP * 20, DOWN)
        self.assertEqual(page.evaluate("player.stepsPerSecond"), 128)
        page.find("play").click()
        self.assertEqual(self.step_when_stopped(), "Step 10 of 10")

    def test_space_pauses(self) -> None:
        page = self.show("grid")
        page.evaluate("player.stepsPerSecond = 0")
        for offered in "Pause", "Play":
            page.press(" ")
            self.assertEqual(page.evaluate("element('play').title"), offered)

    def test_keys_and_scrubber_choose_the_step(self) -> None:
        page = self.show("grid")
        page.press(END, RIGHT, LEFT)
        self.assertEqual(page.texts("step", "arrived"), ["Step 9 of 10", "1 of 2 arrived"])
        page.press(HOME, LEFT, RIGHT)
        self.assertEqual(self.robot_colour(0, 1), BLUE)
        page.find("scrubber").click()  # In its middle.
        self.assertEqual(page.texts("step"), ["Step 5 of 10"])
        self.assertEqual([self.robot_colour(1, 2), self.robot_colour(4, 0)], [BLUE, ORANGE])

    def test_click_shows_path_and_delay(self) -> None:
        page = self.show("grid")
        self.assertEqual(page.colour("robots", 2.5, 2.5), "")
        page.point_at(0.5, 0.5).click().perform()
        self.assertEqual(page.texts(*DETAILS), ["Robot 0", "(0, 0)", "(2, 0)", "10", "8", "2", "2"])
        self.assertEqual(page.colour("robots", 2.5, 2.5), BLUE)
        page.point_at(4.5, 2.5).click().perform()
        self.assertEqual(page.texts(*DETAILS), ["Robot 1", "(4, 2)", "(4, 0)", "4", "4", "0", "0"])
        page.point_at(2.5, 1.5).click().perform()
        self.assertEqual(page.texts("details"), [""])

    def test_keys_choose_robots(self) -> None:
        page = self.show("grid")
        for key, name in ("p", "Robot 1"), ("n", "Robot 0"), ("n", "Robot 1"), (ESCAPE, ""):
            page.press(key)
            self.assertEqual(page.texts("name"), [name])

    def test_heat_maps(self) -> None:
        page = self.show("grid")
        page.press("h")
        self.assertEqual(page.texts("legend-most"), ["3"])
        self.assertEqual(page.colour("map", 0.5, 2.5), HOTTEST)
        self.assertNotIn(page.colour("map", 1.5, 2.5), (FLOOR, HOTTEST))
        self.assertEqual(page.colour("map", 1.5, 0.5), FLOOR)
        page.press("h")
        self.assertEqual(page.texts("legend-most"), ["2"])
        self.assertEqual(page.colour("map", 1.5, 2.5), FLOOR)
        page.press("h")
        self.assertEqual([*page.texts("legend"), page.colour("map", 0.5, 2.5)], ["", FLOOR])

    def test_zoom_and_pan(self) -> None:
        page = self.show("grid")
        fitted = page.screen_point(1, 1)
        page.scroll_at(1, 1, -200)
        self.assertEqual(page.screen_point(2, 1)[0] - page.screen_point(1, 1)[0], 120)
        self.assertAlmostEqual(page.screen_point(1, 1)[0], fitted[0], delta=1)
        left, top = page.screen_point(0, 0)
        page.point_at(0.5, 0.5).click_and_hold().move_by_offset(30, 20).release().perform()
        self.assertEqual(page.screen_point(0, 0), (left + 30, top + 20))
        self.assertEqual([self.robot_colour(0, 0), *page.texts("details")], [BLUE, ""])
        self.assertEqual(page.colour("map", 2, 0.5), WALL)
        page.find("fit").click()
        self.assertEqual(page.screen_point(1, 1), fitted)

    def test_robots_vanish_after_they_arrive(self) -> None:
        page = self.show("vanishing")
        page.press(RIGHT * 4)
        self.assertEqual(self.robot_colour(4, 0), ORANGE)
        page.press(RIGHT)
        page.point_at(4.5, 0.5).click().perform()
        self.assertEqual([self.robot_colour(4, 0), *page.texts("details")], ["", ""])

    def test_roadmap_keeps_to_one_way_edges(self) -> None:
        page = self.show("roadmap")
        self.assertEqual(page.colour("map", 2.25, 3.5), OBSTACLE)
        self.assertEqual(page.colour("map", 2.19, 1), WALL)  # The tip of an arrow.
        page.point_at(3.5, 1).click().perform()
        self.assertEqual(page.texts(*DETAILS)[1:], ["vertex 2", "vertex 1", "4", "3", "1", "1"])

    def test_no_agents(self) -> None:
        page = self.show("no-agents")
        page.press(" ", "n", "p", "h", END)
        self.assertEqual(page.texts("step", "arrived", "details"),
                         ["Step 0 of 0", "0 of 0 arrived", ""])

    def test_invalid_plan_is_drawn_as_it_is(self) -> None:
        self.show("jumping").press(RIGHT)
        self.assertEqual(self.robot_colour(4, 2), BLUE)

    def test_far_end_of_the_widest_grid(self) -> None:
        page = self.show("widest")
        page.press("+" * 25, "nh")
        self.assertEqual(page.texts("start", "goal"), ["(65533, 0)", "(65534, 0)"])
        self.assertFalse(page.evaluate("element('goal').scrollWidth > element('goal').clientWidth"))
        self.assertEqual(page.colour("map", 65533.5, 0.5), HOTTEST)

    def test_names_stay_text(self) -> None:
        count_elements = "document.querySelectorAll('*').length"
        plain = self.show("roadmap", b"plain").evaluate(count_elements)
        for name, shown in HOSTILE_NAMES.items():
            with self.subTest(name):
                page = self.show("roadmap", name)
                page.press("n")
                self.assertEqual(page.texts("title", "name", "start", "goal"), [shown] * 4)
                self.assertEqual(page.evaluate(count_elements), plain)


if __name__ == "__main__":
    exit_unless_installed()
    unittest.main()
