map: {dimensions: [010, 0x2]}
agents: [{start: [0, 0], goal: [3, 0]}]
dynamic_obstacles:
  tug: [{x: 2, y: 0, t: 0}, {x: 2, y: 1, t: 2}]
