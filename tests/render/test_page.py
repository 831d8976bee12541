"""Uses the page as a person would. draw_sample.c shows the maps and paths."""

import unittest
from typing import Any

from browser import Browser, exit_unless_installed
from samples import HOSTILE_NAMES, MARKUP, draw
from sites import LIFTER, crowd, plan, render, site, site_run

# WebDriver's codes for keys.
END, HOME, LEFT, UP, RIGHT, DOWN = map(chr, range(0xE010, 0xE016))
ENTER, ESCAPE = "\ue007", "\ue00c"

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
        self.assertEqual(page.texts("heat-key-most"), ["3"])
        self.assertEqual(page.colour("map", 0.5, 2.5), HOTTEST)
        self.assertNotIn(page.colour("map", 1.5, 2.5), (FLOOR, HOTTEST))
        self.assertEqual(page.colour("map", 1.5, 0.5), FLOOR)
        page.press("h")
        self.assertEqual(page.texts("heat-key-most"), ["2"])
        self.assertEqual(page.colour("map", 1.5, 2.5), FLOOR)
        page.press("h")
        self.assertEqual([*page.texts("heat-key"), page.colour("map", 0.5, 2.5)], ["", FLOOR])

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

    def show_site(self, paths: str, prefix: str = "", status: int = 0) -> Browser:
        self.browser.open(render("html", site(prefix), paths, status=status))
        return self.browser

    def lifter_at(self, time: float) -> Any:
        """Its metres right of and above the dock on the screen, its degrees, and what it does."""
        return self.browser.evaluate(f"""(({{graph, robots, cellMetres}}) => {{
            const {{x, y, angle, move}} = robots[0].track.poseAt({time});
            const metres = [x - graph.x[0], graph.y[0] - y].map(length => length * cellMetres);
            return [...metres, (720 - angle * 180 / Math.PI) % 360]
                .map(number => Number(number.toFixed(1))).concat(DOING[move]);
        }})(player.plan)""")

    def test_drives_and_turns_go_at_an_even_speed(self) -> None:
        self.show_site(plan(LIFTER, ["desk"]))
        self.assertEqual([self.lifter_at(time) for time in (1, 2.5, 5, 6.5, 8, 9.5, 11)], [
            [1, 0, 0, "driving"], [2.5, 0, 0, "driving"], [4, 0, 45, "turning"],
            [4, 0, 90, "waiting"], [4, 2, 90, "driving"], [4, 4, 90, "at a stop"],
            [4, 4, 90, "driving"]])

    def test_a_layout_is_to_scale(self) -> None:
        page = self.show_site(plan(LIFTER, ["desk"]))
        x, y, metre = page.evaluate("(p => [p.graph.x[0], p.graph.y[0], 1 / p.cellMetres])"
                                    "(player.plan)")
        self.assertEqual([page.colour("robots", x + offset * metre, y)
                          for offset in (-1.1, -0.9, 0.7, 1.1)], ["", BLUE, "#ffffff", ""])
        self.assertNotIn(page.colour("map", x + 4.45 * metre, y - 4.45 * metre), (FLOOR, ""))
        self.assertEqual(page.colour("map", x + 8 * metre, y - 4 * metre), FLOOR)  # No desk here.
        pixels = page.screen_point(x + 2 * metre, y)[0] - page.screen_point(x, y)[0]
        self.assertEqual(page.texts("scale"), ["2 m"])
        self.assertAlmostEqual(page.find("scale").size["width"], pixels, delta=2)
        self.assertEqual(page.texts("legend")[0].split("\n"), [
            "Robot", "Robot, and the way it faces", "Robot that has arrived", "Goal",
            "Stop of the chosen robot", "One-way lane", "Ride between levels",
            "Zone for one robot", "Charger"])

    def test_bound_gap_and_delays(self) -> None:
        page = self.show_site(plan(LIFTER, ["desk"]))
        self.assertEqual(page.texts("sum-of-costs", "bound-kind", "bound", "gap", "delayed"),
                         ["12", "Bound", "11", "9.09%", "Lifter\n1 late"])
        page.find("delayed").find_element("tag name", "button").click()
        self.assertEqual(page.texts("name", "type", "radius", "shortest", "waits"),
                         ["Lifter", "truck", "1 m", "11", "1"])
        page = self.show_site(plan(LIFTER, ["desk"], lower_bound=12))
        self.assertEqual(page.texts("bound-kind", "bound", "gap"), ["Stated bound", "12", "0.00%"])

    def test_a_layout_with_no_plan_claims_no_cost_and_no_fault(self) -> None:
        page = self.show_site("")
        self.assertEqual(page.texts("robot-count", "sum-of-costs", "bound", "gap", "fault"),
                         ["2", "", "", "", ""])

    def test_finds_a_robot_by_name(self) -> None:
        page = self.show_site(plan(LIFTER, ["desk"]))
        page.press("/", "ER")
        self.assertEqual(page.texts("found", "not-found"), ["Lifter\nClerk", ""])
        page.press("k", ENTER)
        self.assertEqual(page.texts("name"), ["Clerk"])
        page.press("/", "hg ")  # Keys that would otherwise do things.
        self.assertEqual(page.texts("found", "not-found", "heat-key"),
                         ["", "No robot has that name.", ""])

    def test_goals_can_be_hidden(self) -> None:
        page = self.show("grid")
        self.assertNotEqual(page.colour("map", 2.5, 0.17), FLOOR)
        page.press("g")
        self.assertEqual(page.colour("map", 2.5, 0.17), FLOOR)
        page.find("show-goals").click()
        self.assertNotEqual(page.colour("map", 2.5, 0.17), FLOOR)

    def test_opens_on_the_fault(self) -> None:
        hasty = ["dock"] * 4 + ["corner"] * 2 + ["lift"] * 3 + ["top"]
        for cause, paths, step, places, robots in [
                ("must turn", plan(hasty, ["desk"]), 4, ["corner", "lift"], ["Lifter"]),
                ("its stop", plan(LIFTER[:-2] + ["top"], ["desk"]), 11, ["lift"], ["Lifter"]),
                ("zone 'cabin'", plan(LIFTER, ["desk"] * 9 + ["top", "desk"]), 9,
                 ["lift", "top"], ["Clerk", "Lifter"]),
                ("before its end", site_run().replace('{"from": "dock", "to": "corner", "share": '
                                                      '0.75}', '"dock"'), 5, ["dock"], ["Lifter"])]:
            with self.subTest(cause):
                page = self.show_site(paths, status=1)
                message, shown, bound = page.texts("fault-message", "step", "bound")
                self.assertIn(cause, message)
                self.assertRegex(shown, f"^Step {step} of")
                self.assertEqual(bound, "")
                self.assertCountEqual(page.evaluate("player.plan.fault.robots.map(r => r.name)"),
                                      robots)
                ringed = page.evaluate("player.plan.fault.places.map(v => "
                                       "player.plan.graph.names[v])")
                self.assertCountEqual(ringed, places)
        x, y = page.evaluate("[player.plan.graph.x[0], player.plan.graph.y[0]]")
        self.assertEqual(page.colour("robots", x - 0.6, y), "#d1242f")
        page.press(END)
        page.find("show-fault").click()
        self.assertEqual(page.texts("step"), ["Step 5 of 8"])

    def test_a_run_shows_its_throughput_and_where_robots_wait(self) -> None:
        page = self.show_site(site_run())
        self.assertEqual(page.texts("goal-count", "throughput", "sum-of-costs", "delayed"),
                         ["3", "0.375 a step, 135 an hour", "", "Lifter\n2 waiting"])
        self.assertEqual(page.evaluate("player.charts.map(chart => [...chart.values])"),
                         [[1, 0, 0, 0, 0, 2, 0, 0], [0, 0, 0.5, 0.5, 0, 0, 0, 0]])
        self.assertEqual([self.lifter_at(time) for time in (1, 3, 5, 6.5)], [
            [1, 0, 0, "driving"], [2, 0, 0, "waiting"], [3, 0, 0, "driving"],
            [4, 0, 22.5, "turning"]])
        page.find("throughput-chart").find_element("tag name", "svg").click()  # In its middle.
        page.press("p")
        self.assertEqual(page.texts("step", "arrived", "goal", "goals-done"),
                         ["Step 4 of 8", "0:40, 1 goal done", "desk", "2"])
        page.press("hh")
        self.assertEqual(page.evaluate("[...player.heat.counts]"), [2, 0, 0, 0, 0, 0])

    def test_a_thousand_robots_for_a_thousand_steps(self) -> None:
        html = render("html", *crowd(32, 1000))
        self.assertLess(len(html), 2_000_000)
        self.browser.open(html)
        self.browser.press(END)
        self.assertEqual(self.browser.texts("robot-count", "step", "arrived"),
                         ["1,024", "Step 1,000 of 1,000", "999 goals done"])

    def test_a_layouts_names_stay_text(self) -> None:
        count_elements = "document.querySelectorAll('*').length"
        plain = self.show_site(site_run()).evaluate(count_elements)
        page = self.show_site(site_run(MARKUP), MARKUP)
        page.press("n")
        self.assertEqual(page.texts("name", "type"), [MARKUP + "Lifter", MARKUP + "truck"])
        self.assertEqual(page.evaluate(count_elements), plain)
        self.assertEqual(page.evaluate("Object.values(player.plan.site).map(all => all[0].name)"),
                         [MARKUP + name for name in ("ground", "cabin", "plug")])
        clash = plan(LIFTER, ["desk"] * 9 + ["top", "desk"])
        page = self.show_site(clash, MARKUP, status=1)
        self.assertIn(MARKUP[:40], page.texts("fault-message")[0])


if __name__ == "__main__":
    exit_unless_installed()
    unittest.main()
