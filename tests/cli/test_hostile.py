"""Files that are meant to harm their reader, and the JSON of problems against Python's reader."""

import json
import random
import resource
import unittest

from harness import MAPF
from layout_case import LayoutTest, sample

with open(MAPF, "rb") as program:
    SANITIZED = b"san_init" in program.read()  # Sanitizers reserve terabytes of address space.

HEAD = '{"format": "mapf-problem", "version": 1, "edges": [], "vertices": [{"name": %s}], "x": %s}'


def cap_memory() -> None:
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))


class Hostile(LayoutTest):
    def assert_refused_within_cap(self, message: str, text: str) -> None:
        done = self.mapf("convert", "-i", self.write("layout", text), status=2,
                         preexec_fn=cap_memory)
        self.assertIn(message, done.stderr)

    def test_xml_declares_and_fetches_nothing(self) -> None:
        laughs = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
        for doctype in [f'[<!ENTITY e0 "ha">{laughs}]', '[<!ENTITY e12 SYSTEM "layout">]',
                        'SYSTEM "layout"']:
            self.assert_refused_within_cap("layout:1: a DOCTYPE that declares or fetches",
                                           f'<!DOCTYPE model {doctype}><model name="&e12;"/>')

    def test_yaml_aliases_are_bounded(self) -> None:
        laughs = "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12))
        self.assert_refused_within_cap("aliases stand for more", f"a0: &a0 x\n{laughs}levels: *a12")

    def test_nesting_is_bounded(self) -> None:
        for text in ["<model>" * 100000, '{"layouts": ' + "[" * 100000, "levels: " + "[" * 100000]:
            self.assert_refused_within_cap("the nesting is deeper than the limit", text)

    def test_types_lifts_and_fiducials_are_bounded(self) -> None:
        types = ", ".join(f'{{"vehicleTypeId": "{i}"}}' for i in range(65))
        text = self.changed(sample("lif.json"), '{"vehicleTypeId": "truck"}', types)
        self.assert_refused_within_cap("more types than the limit of 64", text)
        self.convert(text, "--part", "cart")
        building = sample("rmf_building.yaml")
        lifts = building.splitlines(keepends=True)[-1] * 300
        self.assert_refused_within_cap("more lifts than the limit", building + lifts)
        self.assert_refused_within_cap("more fiducials than the limit",
                                       self.changed(building, "[5, 5, c]", "[5, 5, a], " * 100))

    def test_splitting_is_bounded(self) -> None:
        self.assert_refused("splitting would add more edges", "convert", "-i",
                            self.write("layout", sample("lif.json")), "--split", 1e-6)

    def test_warnings_are_bounded(self) -> None:
        keys = "".join(f'"key{i}": 0, ' for i in range(500))
        self.convert(self.changed(sample("native.json"), '"version"', keys + '"version"'))
        self.assertEqual(len(self.warnings.splitlines()), 100)
        self.assertIn("further kinds of warning are left out", self.warnings)

    def test_a_name_that_is_cut_short_stays_utf8(self) -> None:
        self.convert(self.changed(sample("lif.json"), "bend", "x" + "\u901a" * 40))
        self.assertIn("'x" + "\u901a" * 19 + "..'", self.warnings)

    def test_names_stay_text(self) -> None:
        name = '</script>"\\\n\u2028é\U0001f916'
        for spelling in [json.dumps(name), json.dumps(name, ensure_ascii=False)]:
            self.assertEqual(self.convert(HEAD % (spelling, 0))["vertices"], [{"name": name}])

    def test_json_is_valid_exactly_where_python_says(self) -> None:
        rolled = random.Random(3)
        whole = r'{"a": [-0.5e+10, 0, 12E3, true, null, {}], "\u00e9\n": "\ud83d é", "": [false]}'
        verdicts = set()
        for _ in range(150):
            at = rolled.randrange(len(whole))
            put = rolled.choice([*'{}[],:"\\0-.e \t\r', "", ""])
            text = HEAD % (1, whole[:at] + put + whole[at + rolled.randrange(2):])
            try:
                status = 0 if json.loads(text) else 2
            except ValueError:
                status = 2
            verdicts.add(status)
            with self.subTest(text):
                self.mapf("convert", "-i", self.write("layout", text), status=status)
        self.assertEqual(verdicts, {0, 2})


if __name__ == "__main__":
    unittest.main()
