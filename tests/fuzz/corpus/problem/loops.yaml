{agents: [{start: a, goal: b}], roadmap: {undirected: no, allow_wait_actions: False,
  edges: [[a, a], [a, b], [b, b]]}}
