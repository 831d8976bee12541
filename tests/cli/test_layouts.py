"""The readers of roadmaps, through mapf convert."""

import json
import unittest

from harness import CORPUS, TINY
from layout_case import LayoutTest, groups_of, points_of, sample, steps_of


class Lif(LayoutTest):
    TEXT = sample("lif.json")

    def test_each_vehicle_type_is_barred_from_what_does_not_list_it(self) -> None:
        problem = self.convert(self.TEXT)
        self.assertEqual(problem["types"], [
            {"name": "cart", "barred_vertices": ["gate"]},
            {"name": "truck", "barred_vertices": ["bay"],
             "barred_edges": [["hub", "dock"], ["bay", "hub"]]}])
        self.assertEqual(problem["vertices"][2], {"name": "bay", "x": 4, "y": -1.5, "level": "f0"})
        self.assertEqual(problem["edges"][0]["name"], "out")
        self.assertEqual(groups_of(problem, "stations"), {"pick": {"bay"}})

    def test_a_part_has_only_its_own(self) -> None:
        problem = self.convert(self.TEXT, "--part", "truck")
        self.assertEqual(list(steps_of(problem)), ["dock>hub", "hub>gate"])
        self.assertEqual((len(problem["vertices"]), problem.get("stations")), (3, None))
        self.assert_refused("no part 'van'; it has 'cart', 'truck'", "convert", "-i", "layout",
                            "--part", "van")

    def test_steps_keep_within_the_speed_limits(self) -> None:
        for flags, expected in [("", [2, 8, 1]), ("--step-seconds 0.5", [4, 16, 2]),
                                ("--speed 1", [4, 8, 2]), ("--step-seconds 3", [1, 3, 1])]:
            steps = steps_of(self.convert(self.TEXT, *flags.split()))
            self.assertEqual([steps["dock>hub"], steps["hub>dock"], steps["hub>bay"]], expected)

    def test_a_trajectory_gives_the_length(self) -> None:
        # A quarter of a circle of 10 m is 15.708 m long.
        problem = self.convert(self.TEXT, "--step-seconds", 0.01)
        self.assertEqual(steps_of(problem)["hub>gate"], 1571)
        self.assertIn("a curved trajectory gives the time", self.warnings)
        bent = self.changed(self.TEXT, "[0, 0, 0, 1, 1, 1]", "[0, 1]")
        self.assertEqual(steps_of(self.convert(bent))["hub>gate"], 20)
        self.assertIn("do not fit its control points", self.warnings)

    def test_the_slowest_type_times_an_edge(self) -> None:
        text = self.changed(self.TEXT, '"truck", "maxSpeed": 2', '"truck", "maxSpeed": 0.4')
        self.assertEqual(steps_of(self.convert(text))["dock>hub"], 10)
        self.assertIn("as long as the slowest on the edge: 'out'", self.warnings)
        self.assertEqual(steps_of(self.convert(text, "--part", "cart"))["dock>hub"], 2)

    def test_what_is_not_honoured_is_a_warning(self) -> None:
        entry = '"rotationAllowed": false'
        self.assert_warned(self.TEXT, [
            (entry, '"vehicleOrientation": 3.14', "'vehicleOrientation' is not honoured"),
            (entry, '"rotationAtEndNodeAllowed": "NONE"', "'rotationAtEndNodeAllowed' is not"),
            (entry, '"maxHeight": 2', "'maxHeight' is not honoured on the edge: 'in'"),
            (entry, '"loadRestriction": {"loaded": false}', "any load may take the edge: 'in'"),
            (entry, '"actions": [{}]', "'actions' is not honoured on the edge"),
            (entry, '"maxSpeed": 0', "is taken for no limit"),
            ('"x": 14, "y": 10}]', '"x": 9, "y": 0}]', "too short to join the nodes"),
            (entry, '"corridor": {}', "the unknown key 'corridor'"),
            ('"cart"}]}]', '"cart", "theta": 1}]}]', "'theta' is not honoured on the node: 'bay'"),
            ('"cart", ' + entry, '"truck"', "'truck' may not use one of the nodes"),
            ('{"vehicleTypeId": "cart", "actions": []}', "", "no vehicle may use an edge"),
            ('"endNodeId": "bay"', '"endNodeId": "dock"', "only the quickest is kept"),
            ('"endNodeId": "bay"', '"endNodeId": "hub"', "ends where it starts is left out: 'in'"),
        ])

    def test_like_warnings_share_a_line(self) -> None:
        self.convert(self.TEXT.replace('"maxSpeed"', '"maxHeight"'), "--part", "cart")
        self.assertEqual(self.warnings, "mapf: warning: layout: 'maxHeight' is not honoured on the "
                                        "edge: 'out' and 1 more\n")

    def test_faults(self) -> None:
        self.assert_faults(self.TEXT, [
            ('"endNodeId": "bay"', '"endNodeId": "x"', "edges[2].endNodeId: 'x' is not a node"),
            ('"layouts": [', '"origins": [{"layouts": []}, ', "only LIF 1 is read"),
            ('"nodeId": "bay"', '"nodeId": "hub"', "'hub' is given twice"),
            ('"x": 4, ', "", "layouts[0].nodes[1].nodePosition: 'x' is missing"),
            ('["bay"]', '["shelf"]', "interactionNodeIds[0]: 'shelf' is not a node"),
            ('"maxSpeed": 0.5', '"maxSpeed": 1e-9', "from 'hub' to 'dock' takes 4e+09 steps"),
        ])


class Nav2(LayoutTest):
    TEXT = sample("nav2.geojson")

    def test_edges_go_by_their_nodes_and_limits(self) -> None:
        problem = self.convert(self.TEXT)
        self.assertEqual(steps_of(problem), {"1>2": 5, "2>1": 7, "2>4294967295": 12})
        self.assertEqual((points_of(problem)["2"], self.warnings), ((2.5, 0), ""))

    def test_what_is_not_honoured_is_a_warning(self) -> None:
        self.assert_warned(self.TEXT, [
            ('"id": 11', '"id": 11, "cost": 3', "not by the 'cost' of the edge: '11'"),
            ('"speed_limit": 0.5', '"penalty": 9', "not by the 'penalty'"),
            ('"speed_limit": 0.5', '"speed_limit": 50', "taken for a percentage"),
            ('"id": 2', '"id": 2, "operations": {"a": {}}', "take no time in a plan, on the node"),
            ("MultiLineString", "Polygon", "no point or line: 'Polygon'"),
        ])

    def test_faults(self) -> None:
        self.assert_faults(self.TEXT, [
            ('"id": 2', '"id": 2, "frame": "odom"', "the frame is 'odom', but other nodes have"),
            ('"endid": 2', '"endid": 3', "features[0].properties.endid: '3' is not a vertex"),
            ("[2.5, 0]", "[2.5]", "at least 2 values"),
        ])


class OpenTcs(LayoutTest):
    TEXT = sample("opentcs.xml")

    def test_a_path_gives_an_edge_for_each_speed(self) -> None:
        problem = self.convert(self.TEXT)
        self.assertEqual(steps_of(problem), {"dock>hub": 3, "hub>dock": 6, "hub>bay": 2})
        self.assertEqual(groups_of(problem, "zones"), {"aisle": {"hub", "bay"}})
        self.assertEqual(problem["stations"], [
            {"name": "plug & play", "kind": "charger", "vertices": ["dock"]},
            {"name": "rack", "vertices": ["hub", "bay"]},
            {"name": "dock", "kind": "parking", "vertices": ["dock"]}])

    def test_positions_and_radii_are_in_the_files_millimetres(self) -> None:
        problem = self.convert(self.TEXT, "--radius", 0.4)
        self.assertEqual(points_of(problem)["bay"], (2500, -4000))
        self.assertEqual(problem["unit_metres"], 0.001)
        self.assertEqual(problem["types"], [{"name": "robot", "radius": 400, "reverses": True}])
        self.assertEqual(self.warnings, "")

    def test_encodings(self) -> None:
        for encoding in ["UTF-16", "ISO-8859-1"]:
            text = self.TEXT.replace("UTF-8", encoding).replace("rack", "Bühne")
            done = self.mapf("convert", "-i", self.write("plant", text, encoding))
            self.assertIn("Bühne", groups_of(json.loads(done.stdout), "stations"))

    def test_what_is_not_honoured_is_a_warning(self) -> None:
        self.assert_warned(self.TEXT, [
            ("SINGLE_VEHICLE_ONLY", "SAME_DIRECTION_ONLY", "same-direction block: 'aisle'"),
            ("HALT_POSITION", "REPORT_POSITION", "even on the report position: 'hub'"),
            ('"NaN"', '"90"', "'vehicleOrientationAngle' is not honoured"),
            ('length="3000"', 'length="2000"', "below the straight line"),
            ('type="Shelf"', 'locked="true"', "the locked location: 'rack'"),
            ("<location", '<vehicle name="two" maxVelocity="5"/><location', "vehicles differ"),
            ('"0"/>', '"0"><peripheralOperation/></path>', "'peripheralOperation' takes no time"),
        ])

    def test_faults(self) -> None:
        self.assert_faults(self.TEXT, [
            ('destinationPoint="bay"', 'destinationPoint="x"', "layout:8: 'x' is not a point"),
            ('<member name="p2"', '<member name="x"', "layout:15: 'x' is not a point, a path or"),
            ('positionX="2500"', 'positionX="2,5"', "layout:4: '2,5' is not a number"),
            ("</model>", "", "not valid XML: the file ends too soon"),
        ])


class Rmf(LayoutTest):
    NAV = sample("rmf_nav.yaml")
    BUILDING = sample("rmf_building.yaml")

    def test_a_nav_graph_with_a_lift(self) -> None:
        problem = self.convert(self.NAV, "--lift-seconds", 20)
        self.assertEqual(steps_of(problem), {
            "dock>ground#1": 5, "ground#1>dock": 3, "ground#1>loft#0": 20, "loft#0>ground#1": 20,
            "loft#0>shelf": 2, "shelf>loft#0": 2})
        self.assertEqual(groups_of(problem, "zones"),
                         {"hoist": {"ground#1", "loft#0"}, "aisle": {"dock", "ground#1"}})
        self.assertEqual([each.get("kind") for each in problem["stations"]], ["charger", None])
        self.assertEqual(self.warnings, "")

    def test_fiducials_scale_turn_and_shift_a_level(self) -> None:
        # The loft is drawn at twice the size, and turned by a right angle.
        problem = self.convert(self.BUILDING, "--part", 0)
        self.assertEqual(points_of(problem), {
            "dock": (5, -2), "ground#1": (7.5, -2), "loft#0": (7.5, -2), "shelf": (7.5, -1)})
        self.assertEqual(steps_of(problem)["ground#1>loft#0"], 10)

    def test_each_graph_is_a_type(self) -> None:
        problem = self.convert(self.BUILDING)
        self.assertEqual([(kind["name"], kind["barred_vertices"]) for kind in problem["types"]],
                         [("0", ["bay"]), ("1", ["ground#1", "loft#0", "shelf"])])
        self.assertNotIn("bay>dock", steps_of(problem))
        self.assertEqual(groups_of(problem, "zones")["narrow"], {"bay"})

    def test_a_lift_serves_only_its_floors(self) -> None:
        text = self.changed(self.BUILDING, "yaw: 0", "yaw: 0, highest_floor: ground")
        self.assertNotIn("ground#1>loft#0", steps_of(self.convert(text)))

    def test_metres_are_not_scaled(self) -> None:
        problem = self.convert("coordinate_system: cartesian_meters\n" + self.BUILDING)
        self.assertEqual(points_of(problem)["dock"], (100, 40))

    def test_what_is_not_honoured_is_a_warning(self) -> None:
        self.assert_warned(self.NAV, [
            ("mutex: aisle", "door_name: main", "no time to the door: 'main'"),
            ("mutex: aisle", "orientation_constraint: forward", "despite its orientation"),
            ("name: shelf", "is_passthrough_point: true", "pass-through point: 'loft#1'"),
            ("name: shelf", "name: dock", "only the first vertex keeps a name"),
        ])
        self.assert_warned(self.BUILDING, [
            ("measurements", "walls", "a pixel is taken for a metre on the level: 'ground'"),
            ("[10, 220, b], ", "", "nothing lines up the level: 'loft'"),
            ("level_doors", "doors", "no robot rides a lift"),
        ])

    def test_faults(self) -> None:
        self.assert_faults(self.BUILDING, [
            ("name: shed", "coordinate_system: wgs84", "in degrees"),
            ("name: shed", "reference_level_name: roof", "layout:1: 'roof' is not a level"),
            ("[0, 3, {", "[0, 4, {", "layout:15: there is no vertex 4: the level has 4"),
            ("[0, 1, {distance", "[0, 0, {distance", "layout:12: a measurement needs two places"),
        ])


class Options(LayoutTest):
    def test_both_ways_of_a_split_lane_share_its_vertices_and_zone(self) -> None:
        problem = self.convert(sample("rmf_nav.yaml"), "--split", 1)
        inner = ["dock~ground#1~1", "dock~ground#1~2"]
        steps = steps_of(problem)
        self.assertEqual(len(problem["vertices"]), 7)
        self.assertEqual(points_of(problem)[inner[1]], (1.666666667, 0))
        self.assertEqual([steps[">".join(inner)], steps[">".join(inner[::-1])]], [2, 1])
        self.assertEqual([steps[f"dock>{inner[0]}"], steps[f"ground#1>{inner[1]}"]], [2, 1])
        self.assertEqual(groups_of(problem, "zones")["aisle"], {"dock", "ground#1", *inner})

    def test_a_split_lane_keeps_its_bars_and_a_curve_stays_whole(self) -> None:
        problem = self.convert(sample("lif.json"), "--split", 2)
        self.assertIn(["dock~hub~1", "dock"], problem["types"][1]["barred_edges"])
        self.assertEqual(steps_of(problem)["hub>gate"], 16)

    def test_options_that_do_not_suit_the_file(self) -> None:
        self.convert(sample("lif.json"), "--cell", 1)
        self.assertIn("a cell size has no effect", self.warnings)
        native = ["convert", "-i", CORPUS / "problem/native.json"]
        self.assert_refused("only LIF and Open-RMF editor files have parts", *native, "--part", 0)
        self.assert_refused("its steps take 0.5 s", *native, "--step-seconds", 1)
        self.assert_refused("--cell is for a layout", "solve", *TINY, "--cell", 1)
        self.assert_refused("--speed takes a number", *native, "--speed", 0)

    def test_a_problem_file_loses_nothing(self) -> None:
        for name in ["native.json", "native_grid.json"]:
            given, written = json.loads(sample(name)), self.convert(sample(name))
            for key in set(given) - {"vertices", "edges", "zones", "agents"}:
                self.assertEqual(written[key], given[key])
        self.assertEqual(self.convert(sample("native.json"))["agents"],
                         json.loads(sample("native.json"))["agents"])

    def test_any_problem_converts_to_one_with_the_same_optimum(self) -> None:
        for flags in [TINY, *(["-i", CORPUS / "problem" / name] for name in
                              ["course.txt", "dynamic.yaml", "grid.yaml", "roadmap.yaml"])]:
            self.mapf("convert", *flags, "-o", "p.json")
            self.assertEqual(self.solve("-i", "p.json", "-w", 1)["soc"],
                             self.solve(*flags, "-w", 1)["soc"])

    def test_the_layout_is_not_overwritten(self) -> None:
        name = self.write("layout", sample("lif.json"))
        self.mapf("convert", "-i", name, "-o", name, status=2)
        self.assertEqual(self.read(name), sample("lif.json"))


if __name__ == "__main__":
    unittest.main()
