name: shed
levels:
  ground:
    elevation: 0
    fiducials: [[100, 40, a], [200, 40, b]]
    vertices:
      - [100, 40, 0, dock, {is_charger: [4, true]}]
      - [150, 40, 0, ""]
      - [0, 0, 0, corner]
      - [100, 80, 0, bay, {mutex: [1, narrow]}]
    measurements:
      - [0, 1, {distance: [3, 2.5]}]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0], speed_limit: [3, 0]}]
      - [0, 3, {bidirectional: [4, false], graph_idx: [2, 1], orientation: [1, ""]}]
  loft:
    elevation: 4
    fiducials: [[10, 220, b], [10, 20, a], [5, 5, c]]
    vertices: [[10, 120, 0, ""], [50, 120, 0, shelf]]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]
lifts:
  hoist: {x: 150, y: 40, yaw: 0, width: 1, depth: 1, level_doors: {ground: [door], loft: [door]}}
