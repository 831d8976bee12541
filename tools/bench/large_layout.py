#!/usr/bin/env python3
"""Prints a LIF file of NODES nodes in rows and columns, each joined both ways to its neighbours.

Usage: large_layout.py NODES
"""

import json
import math
import sys

SPACING = 1.25  # metres


def node(number: int, width: int) -> dict[str, object]:
    return {"nodeId": f"node-{number}", "mapId": "floor",
            "nodePosition": {"x": number % width * SPACING, "y": number // width * SPACING},
            "vehicleTypeNodeProperties": [{"vehicleTypeId": "cart"}]}


def edge(start: int, end: int) -> dict[str, object]:
    return {"edgeId": f"e{start}-{end}", "startNodeId": f"node-{start}", "endNodeId": f"node-{end}",
            "vehicleTypeEdgeProperties": [
                {"vehicleTypeId": "cart", "rotationAllowed": False, "maxSpeed": 1.5}]}


def layout(count: int) -> dict[str, object]:
    width = math.isqrt(count) + 1
    links = [(number, number + 1) for number in range(count - 1) if (number + 1) % width]
    links += [(number, number + width) for number in range(count - width)]
    return {"layoutId": "hall", "layoutVersion": "1", "stations": [],
            "nodes": [node(number, width) for number in range(count)],
            "edges": [edge(*ends) for link in links for ends in [link, link[::-1]]]}


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit(__doc__)
    print(json.dumps({"metaInformation": {"lifVersion": "1.0.0"},
                      "layouts": [layout(int(sys.argv[1]))]}))
