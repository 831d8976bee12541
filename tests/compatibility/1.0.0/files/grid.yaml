map:
  dimensions: [4, 2]
  obstacles: [[0, 1], !!python/tuple [2, 1], [3, 1]]
agents:
  - {name: agent0, start: &corner [0, 0], goal: [3, 0]}
  - {name: agent1, start: [1, 1], goal: *corner}
