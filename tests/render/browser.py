"""Headless Chromium, with the few moves that the page's tests need."""

import os
import shutil
import sys
import tempfile
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

SKIPPED = 77
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync",
           "--disable-quic", "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND"]


def exit_unless_installed() -> None:
    """Skips the program, or fails it if MAPF_REQUIRE_BROWSER is set."""
    if not (find_spec("selenium") and shutil.which("chromium") and shutil.which("chromedriver")):
        print("needs the packages chromium, chromium-driver and python3-selenium")
        sys.exit(1 if os.environ.get("MAPF_REQUIRE_BROWSER") else SKIPPED)


class Browser:
    def __init__(self) -> None:
        webdriver = import_module("selenium.webdriver")
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        for flag in ["--headless", "--disable-gpu", "--disable-dev-shm-usage",
                     "--window-size=1100,800", *OFFLINE]:
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium does not start as root otherwise.
        service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
        self.driver = webdriver.Chrome(service=service, options=options)
        self.action_chains = webdriver.ActionChains
        self.folder = tempfile.TemporaryDirectory()

    def close(self) -> None:
        self.driver.quit()
        self.folder.cleanup()

    def prefer(self, motion: str, colours: str) -> None:
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [
            {"name": "prefers-reduced-motion", "value": motion},
            {"name": "prefers-color-scheme", "value": colours}]})

    def open(self, page: bytes) -> None:
        path = Path(self.folder.name, "plan.html")
        path.write_bytes(page)
        self.driver.get(path.as_uri())

    def evaluate(self, expression: str) -> Any:
        """Lets the page draw first."""
        return self.driver.execute_async_script(
            f"requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]({expression})))")

    def find(self, element: str) -> Any:
        return self.driver.find_element("id", element)

    def texts(self, *elements: str) -> list[str]:
        """What is in sight: a hidden element gives no text."""
        self.evaluate("null")
        return [self.find(element).text for element in elements]

    def press(self, *keys: str) -> None:
        self.act().send_keys(*keys).perform()

    def act(self) -> Any:
        return self.action_chains(self.driver, duration=0)

    def screen_point(self, x: float, y: float) -> tuple[int, int]:
        """Where a point of the map, in cells, is on the stage."""
        point = self.evaluate(f"player.camera.toScreen({{x: {x}, y: {y}}})")
        return round(point["x"]), round(point["y"])

    def window_point(self, x: float, y: float) -> tuple[int, int]:
        left, top = self.screen_point(x, y)
        return left, top + self.find("stage").location["y"]

    def point_at(self, x: float, y: float) -> Any:
        actions = self.act()
        actions.w3c_actions.pointer_action.move_to_location(*self.window_point(x, y))
        return actions

    def scroll_at(self, x: float, y: float, pixels: int) -> None:
        actions = self.act()
        actions.w3c_actions.wheel_action.scroll(*self.window_point(x, y), 0, pixels)
        actions.perform()

    def colour(self, canvas: str, x: float, y: float) -> str:
        """A point's colour as #rrggbb, or nothing where the canvas is clear."""
        left, top = self.screen_point(x, y)
        *channels, opacity = self.evaluate(
            f"[...element('{canvas}').getContext('2d').getImageData({left}, {top}, 1, 1).data]")
        return "#" + bytes(channels).hex() if opacity else ""

    def complaints(self) -> list[str]:
        """Script errors and refused loads since the last call."""
        log = self.driver.get_log("browser")
        return [entry["message"] for entry in log if entry["level"] == "SEVERE"]
