"""ROS occupancy maps."""

import json
import math
import os
import random
import struct
import unittest
import zlib

from harness import CORPUS
from layout_case import LayoutTest, points_of, sample, steps_of

MAP = sample("ros.yaml").replace("../image/floor.pgm", "floor")
FLOOR = (CORPUS / "image/floor.pgm").read_bytes()
ROWS = [[int(word) for word in line.split()] for line in FLOOR.splitlines()[4:]]
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def pgm(rows: list[list[int]]) -> bytes:
    return b"P5 %d %d 255\n" % (len(rows[0]), len(rows)) + b"".join(map(bytes, rows))


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(pixels: list[list[bytes]], colour_type: int, depth: int = 8, interlaced: bool = False,
        extra: bytes = b"") -> bytes:
    passes = ADAM7 if interlaced else [(0, 0, 1, 1)]
    lines = [row[x::across] for x, y, across, down in passes for row in pixels[y::down]]
    data = b"".join(b"\0" + b"".join(line) for line in lines if line)
    header = struct.pack(">II5B", len(pixels[0]), len(pixels), depth, colour_type, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra +
            chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b""))


def repeated(times: int, then: bytes = b"") -> list[list[bytes]]:
    return [[bytes([grey] * times) + then for grey in row] for row in ROWS]


class Occupancy(LayoutTest):
    def setUp(self) -> None:
        super().setUp()
        self.image(FLOOR)

    def image(self, content: bytes) -> None:
        (self.folder / "floor").write_bytes(content)

    def pixels(self, text: str = MAP) -> list[int]:
        report = self.mapf("inspect", "--json", "-i", self.write("layout", text), "--cell", 0.25)
        self.warnings = report.stderr
        return [json.loads(report.stdout)["pixels"][key] for key in ["free", "occupied", "unknown"]]

    def test_cells_are_in_the_maps_frame_with_y_upwards(self) -> None:
        problem = self.convert(MAP)
        points = points_of(problem)
        self.assertEqual({f"x{x}y{y}" for x in range(6) for y in range(2)} - set(points),
                         {"x2y1", "x5y1"})
        self.assertEqual((points["x0y0"], points["x4y1"]), ((-0.75, 2.25), (1.25, 2.75)))
        self.assertEqual((problem["step_seconds"], set(steps_of(problem).values())), (0.5, {1}))

    def test_the_yaw_turns_the_map_about_its_origin(self) -> None:
        turned = self.changed(MAP, "0.0]", f"{math.pi / 2}]")
        self.assertEqual(points_of(self.convert(turned))["x4y1"], (-1.75, 4.25))
        self.convert(self.changed(MAP, "0.0]", "-nan]"))
        self.assertIn("is taken for 0", self.warnings)

    def test_a_cell_may_take_several_steps(self) -> None:
        problem = self.convert(MAP, "--speed", 0.5, "--step-seconds", 0.4)
        self.assertEqual(set(steps_of(problem).values()), {3})

    def test_exactly_the_cells_and_moves_that_keep_clear_are_there(self) -> None:
        rolled = random.Random(1)
        rows = [[0 if rolled.random() < 0.02 else 254 for _ in range(40)] for _ in range(30)]
        self.image(pgm(rows))
        walls = [(-1 + c * 0.25, 2 + (29 - r) * 0.25) for r in range(-1, 31) for c in range(-1, 41)
                 if not (0 <= r < 30 and 0 <= c < 40 and rows[r][c])]

        def is_clear(low: tuple[float, float], high: tuple[float, float]) -> bool:
            return all(math.hypot(max(x - high[0], low[0] - x - 0.25, 0),
                                  max(y - high[1], low[1] - y - 0.25, 0)) >= 0.31 for x, y in walls)

        centres = {(x, y): (-1 + (x + 0.5) * 0.9, 2 + (y + 0.5) * 0.9)
                   for x in range(11) for y in range(8)}
        problem = self.convert(MAP, "--cell", 0.9, "--radius", 0.31)
        self.assertEqual(set(points_of(problem)),
                         {f"x{x}y{y}" for (x, y), at in centres.items() if is_clear(at, at)})
        self.assertEqual({(edge["from"], edge["to"]) for edge in problem["edges"]},
                         {(f"x{x}y{y}", f"x{u}y{v}") for (x, y), at in centres.items()
                          for u, v in [(x + 1, y), (x, y + 1)]
                          if (u, v) in centres and is_clear(at, centres[u, v])})
        self.assertEqual(problem["types"], [{"name": "robot", "radius": 0.31}])

    def test_thresholds_and_modes(self) -> None:
        self.assertEqual((self.pixels(), self.warnings), ([46, 1, 1], ""))
        self.assertEqual(self.pixels(self.changed(MAP, "negate: 0", "negate: true")), [1, 47, 0])
        self.assertEqual(self.pixels(MAP + "mode: Raw\n"), [1, 0, 47])
        self.assertEqual(self.pixels(self.changed(MAP, "0.196", "0.25")), [47, 1, 0])
        self.assertIn("makes 1 pixels free whose grey (205)", self.warnings)

    def test_every_kind_of_image_gives_the_same_map(self) -> None:
        expected = self.convert(MAP, "--cell", 0.25)
        palette = chunk(b"PLTE", bytes(grey for grey in range(256) for _ in range(3)))
        flat = b"".join(map(bytes, ROWS))
        for number, content in enumerate([
            pgm(ROWS),
            b"P5\n# a comment\r12 # another\n4\n65535\n" + bytes(b for b in flat for _ in range(2)),
            b"P6 12 4 255\n" + bytes(b for b in flat for _ in range(3)),
            png(repeated(1), 0), png(repeated(2), 0, 16), png(repeated(3), 2),
            png(repeated(1, b"\xff"), 4), png(repeated(3, b"\xff"), 6, interlaced=True),
            png(repeated(1), 3, extra=palette),
            png(repeated(1), 0, extra=chunk(b"gAMA", struct.pack(">I", 100000))),
        ]):
            with self.subTest(number):
                self.image(content)
                self.assertEqual(self.convert(MAP, "--cell", 0.25), expected)

    def test_a_pixel_that_is_not_opaque_is_unknown(self) -> None:
        pixels = repeated(1, b"\xff")
        pixels[1][0] = b"\xfe\xfe"
        self.image(png(pixels, 4))
        self.assertEqual(self.pixels(), [45, 1, 2])

    def test_faults_of_the_image(self) -> None:
        header = struct.pack(">II5B", 99999, 99999, 1, 0, 0, 0, 0)
        huge = b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
        for content, message in [
            (pgm(ROWS)[:-1], "floor: is cut off or damaged in row 3, column 11"),
            (FLOOR.replace(b"205", b"256"), "damaged in row 0, column 11"),
            (b"P5 12 x", "its header needs a width"),
            (b"P5 9000 9000 255\n", "is too short for 9000 by 9000 pixels"),
            (b"P5 99999 99999 255\n", "pixels are beyond the limit"),
            (huge + chunk(b"IDAT", b""), "pixels are beyond the limit"),
            (png(repeated(1), 0)[:-30], "is cut off or is not valid PNG"),
            (b"BM", "is not a PGM or PNG image"),
        ]:
            self.image(content)
            self.assert_refused(message, "convert", "-i", self.write("layout", MAP))

    def test_faults_of_the_map(self) -> None:
        os.mkfifo(self.folder / "pipe")
        self.assert_faults(MAP, [
            ("floor", "cellar", "layout:1: cellar: No such file"),
            ("floor", "pipe", "pipe: is not a regular file"),
            ("0.25", "0", "layout:2: expected from 0.0001"),
            ("0.25", "0.001", "no cell of 0.5 m is clear"),
            ("0.196", "19.6", "layout:6: expected a threshold from 0 to 1"),
            ("negate: 0\n", "", "'negate' is missing"),
        ])
        self.assert_refused("cells are beyond the limit", "convert", "-i",
                            self.write("layout", MAP), "--cell", 1e-5)

    def test_the_image_is_not_overwritten(self) -> None:
        self.mapf("convert", "-i", self.write("layout", MAP), "-o", "floor", status=2)
        self.assertEqual((self.folder / "floor").read_bytes(), FLOOR)


if __name__ == "__main__":
    unittest.main()
