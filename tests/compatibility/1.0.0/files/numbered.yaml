roadmap:
  undirected: true
  allow_wait_actions: true
  vertices: {0: [0, 0], 1: [1, 0], 2: [2, 0], 3: [1, 1.5]}
  edges: [[0, 1], [1, 2], [1, 3]]
agents:
  - {name: picker, start: 0, goal: 2}
  - {name: 'no', start: 2, goal: 0}
