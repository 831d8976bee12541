"""Output files are written whole or not at all."""

import os
import resource
import stat
import unittest

from harness import FORMATS, TINY, CommandTest

ONE_AGENT = ["solve", *TINY, "-k", 1]
PLAN = "Agent 0: (0,0)->(0,1)->(0,2)->(0,3)->\n"


def shrink_disk() -> None:
    """Makes a write fail once a file has 1000 bytes."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))


class Outputs(CommandTest):
    def test_a_full_disk_leaves_the_old_file(self) -> None:
        solve = ["solve", *self.warehouse(100), "-w", 2]
        self.mapf(*solve, "--paths", "plan")
        commands = [[*solve, "--paths-format", name, "--paths"] for name in FORMATS]
        commands += [["generate", "warehouse", "-o"],
                     ["generate", "scenario", "-m", "hall.map", "-k", 100, "-o"],
                     ["render", "-a", "hall.scen", "--paths", "plan", "-o"]]
        for words in commands:
            with self.subTest(words):
                done = self.mapf(*words, self.write("old.html", "old"), status=1,
                                 preexec_fn=shrink_disk)
                self.assertIn("old.html: cannot be written: File too large", done.stderr)
                self.assertEqual(self.read("old.html"), "old")
                self.assertEqual(self.files(), ["hall.map", "hall.scen", "old.html", "plan"])

    def test_a_full_disk_leaves_no_half_row(self) -> None:
        old = "runtime," + "x" * 950 + "\n"
        self.mapf(*ONE_AGENT, "-o", self.write("s.csv", old), status=1, preexec_fn=shrink_disk)
        self.assertEqual(self.read("s.csv"), old)

    @unittest.skipUnless(os.path.exists("/dev/full"), "no /dev/full")
    def test_a_full_device_is_an_error_that_spares_the_other_outputs(self) -> None:
        for flag in ["--trace", "-o"]:
            done = self.mapf(*ONE_AGENT, flag, "/dev/full", "--paths", "plan" + flag, status=1)
            self.assertIn("No space left", done.stderr)
            self.assertEqual(self.read("plan" + flag), PLAN)
        self.mapf(*ONE_AGENT, "--paths", "/dev/full", status=1)
        with open("/dev/full", "wb") as full:
            self.mapf(*ONE_AGENT, "--json", stdout=full, status=1)

    def test_a_hopeless_path_is_refused_before_the_search(self) -> None:
        os.symlink("loop", self.folder / "loop")
        for flag in ["--paths", "--trace", "-o"]:
            for path in ["absent/plan", ".", "loop", "x" * 5000]:
                self.assert_refused("cannot be written", *ONE_AGENT, flag, path)

    def test_statistics_are_not_added_to_a_plan(self) -> None:
        self.assert_refused("use --paths", *ONE_AGENT, "-o", self.write("plan", PLAN))
        self.assertEqual(self.read("plan"), PLAN)
        self.mapf(*ONE_AGENT, "-o", self.write("empty", ""))
        self.assertEqual(self.read("empty").count("\n"), 2)

    def test_no_file_is_named_twice(self) -> None:
        problem = self.warehouse(2)
        self.assert_refused("named twice", "solve", *problem, "--paths", "./hall.map")
        self.assert_refused("named twice", "solve", *problem, "--paths", "p", "--trace", "./p")
        self.mapf("solve", *problem, "--paths", "/dev/null", "--trace", "/dev/null")

    def test_links_and_permissions_survive(self) -> None:
        (self.folder / "in").mkdir()
        os.symlink("../plan", self.folder / "in/link")
        self.mapf(*ONE_AGENT, "--paths", "in/link", umask=0o027)
        self.assertEqual(stat.S_IMODE((self.folder / "plan").stat().st_mode), 0o640)
        self.mapf(*ONE_AGENT, "--paths", "in/link", umask=0)
        self.assertEqual(stat.S_IMODE((self.folder / "plan").stat().st_mode), 0o640)
        self.assertTrue((self.folder / "in/link").is_symlink())
        self.assertEqual(self.read("plan"), PLAN)

    def test_standard_output_gets_the_plan_alone(self) -> None:
        self.assertEqual(self.mapf(*ONE_AGENT, "--paths", "/dev/stdout").stdout, PLAN)
        with open(self.folder / self.write("log", "before\n"), "ab") as log:
            done = self.mapf(*ONE_AGENT, "--paths", "/dev/stdout", stdout=log)
        self.assertEqual(self.read("log"), "before\n" + PLAN)
        self.assertIn("solved", done.stderr)

    def test_a_named_pipe_is_written_not_replaced(self) -> None:
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.mapf(*ONE_AGENT, "--paths", "pipe")
        self.assertEqual(os.read(reader, 1000).decode(), PLAN)


if __name__ == "__main__":
    unittest.main()
