"""The orders of the traffic test, against the schemas that VDA 5050 publishes."""

import importlib
import importlib.util
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

SHARED = Path(os.environ.get("MAPF_SHARED_DIR", Path(__file__).resolve().parents[3] / "shared"))
SCHEMAS = SHARED / "data/layouts/vda5050"
CAN_CHECK = SCHEMAS.is_dir() and importlib.util.find_spec("jsonschema") is not None


def validator(path: str) -> Any:
    schema = json.loads((SCHEMAS / path).read_text(encoding="utf-8"))
    return importlib.import_module("jsonschema").Draft202012Validator(schema)


def shape(value: Any) -> Any:
    """The keys and types in a value. One order of each shape is checked, since that is slow."""
    if isinstance(value, dict):
        return frozenset((key, shape(item)) for key, item in value.items())
    return frozenset(map(shape, value)) if isinstance(value, list) else type(value)


@unittest.skipUnless(CAN_CHECK, "the schemas or jsonschema are not there")
class Schemas(unittest.TestCase):
    def test_orders_of_both_versions_are_valid(self) -> None:
        with tempfile.NamedTemporaryFile("r", encoding="utf-8") as log:
            subprocess.run([os.environ["TRAFFIC_TEST"]], check=True, stdout=subprocess.DEVNULL,
                           env={**os.environ, "MAPF_ORDER_LOG": log.name})
            orders = {shape(order): order for order in map(json.loads, log)}.values()
        for version, folder, other in (("2.1.0", "2.1.0", "3.0"), ("3.0.0", "3.0", "2.1.0")):
            chosen = [order for order in orders if order["version"] == version]
            for key in ("theta", "orientation", "actionParameters", "allowedDeviationXY", "</b>"):
                self.assertIn(key, json.dumps(chosen))
            checker = validator(f"{folder}/order.schema")
            for order in chosen:
                checker.validate(order)
            self.assertFalse(validator(f"{other}/order.schema").is_valid(chosen[0]))


if __name__ == "__main__":
    unittest.main()
