"""The two MQTT examples, through a mosquitto broker that the test starts on loopback."""

import json
import os
import shutil
import socket
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from test_schemas import CAN_CHECK, validator

LOOPBACK = "127.0.0.1"
BROKER = shutil.which("mosquitto", path=f"{os.environ.get('PATH', '')}:/usr/sbin")
CAN_RUN = BROKER and "MQTT_FLEET" in os.environ
HALL = str(Path(__file__).with_name("hall.json"))
STARTS = ["n00", "n10", "n22", 'a/#+"</b>\\ü']
STOPS = 12


def free_port() -> str:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return str(probe.getsockname()[1])


@unittest.skipUnless(CAN_RUN or os.environ.get("MAPF_REQUIRE_BROKER"),
                     "mosquitto or libmosquitto is not there")
class Mqtt(unittest.TestCase):
    def start(self, command: list[str], **streams: Any) -> "subprocess.Popen[str]":
        process = subprocess.Popen(command, text=True, **streams)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def start_broker(self, folder: Path) -> tuple["subprocess.Popen[str]", str]:
        """Returns once the broker itself says that it listens: the port may have been taken."""
        for _ in range(5):
            port = free_port()
            config = folder / "broker.conf"
            config.write_text(f"listener {port} {LOOPBACK}\nallow_anonymous true\n"
                              "set_tcp_nodelay true\nlog_dest stderr\nconnection_messages false\n")
            broker = self.start([str(BROKER), "-c", str(config)], stderr=subprocess.PIPE)
            if any(line.rstrip().endswith(" running") for line in broker.stderr or []):
                return broker, port
        self.fail("the broker does not start")

    def drive(self, version: str) -> list[tuple[str, Any]]:
        """Returns every message that the robots got or sent, with its topic."""
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
            broker, port = self.start_broker(Path(folder))
            robots = self.start([os.environ["MQTT_ROBOTS"], LOOPBACK, port, version, *STARTS],
                                stdout=log, stderr=subprocess.DEVNULL)
            fleet = subprocess.run([os.environ["MQTT_FLEET"], LOOPBACK, port, version, HALL,
                                    str(len(STARTS)), str(STOPS)], capture_output=True, text=True)
            self.assertEqual((fleet.returncode, fleet.stderr), (0, ""))
            broker.terminate()
            self.assertEqual(robots.wait(), 0)
            log.seek(0)
            lines = [line.decode().split(" ", 1) for line in log]
        return [(topic, json.loads(text)) for topic, text in lines]

    def check_run(self, messages: list[tuple[str, Any]], prefix: str) -> None:
        held: dict[str, set[str]] = {}
        finished = set()
        for topic, message in messages:
            robot = message["serialNumber"]
            is_order = "nodes" in message
            self.assertEqual(topic, f"{prefix}/example/{robot}/{'order' if is_order else 'state'}")
            if not is_order:
                base = {node["nodeId"] for node in message["nodeStates"] if node["released"]}
                held[robot] = base | {message["lastNodeId"]}
                self.assertEqual(len(set().union(*held.values())), sum(map(len, held.values())))
                finished |= {(robot, action["actionId"]) for action in message["actionStates"]
                             if action["actionStatus"] == "FINISHED"}
        self.assertGreaterEqual(len(finished), STOPS)
        self.assertTrue(any(message["orderUpdateId"] > 0 for _, message in messages))

    def test_version_2(self) -> None:
        messages = self.drive("2")
        self.check_run(messages, "uagv/v2")
        for kind in ("order", "state") if CAN_CHECK else ():
            last = [message for topic, message in messages if topic.endswith(kind)][-10:]
            for message in last:
                validator(f"2.1.0/{kind}.schema").validate(message)

    def test_version_3(self) -> None:
        self.check_run(self.drive("3"), "vda5050/v3")

    def test_the_examples_have_no_default_broker(self) -> None:
        for name in ("MQTT_FLEET", "MQTT_ROBOTS"):
            done = subprocess.run([os.environ[name]], capture_output=True, text=True)
            self.assertEqual(done.returncode, 2)
            self.assertIn("HOST PORT", done.stderr)


if __name__ == "__main__":
    unittest.main()
