roadmap:
  undirected: true
  allow_wait_actions: true
  vertices: {dock: [0, 0], hub: [1, 0], shelf: [2, 0], bay: [1, 1.5]}
  edges: [[dock, hub], [hub, shelf], [hub, bay]]
agents:
  - {name: picker, start: dock, goal: shelf}
  - {name: 'no', start: shelf, goal: dock}
