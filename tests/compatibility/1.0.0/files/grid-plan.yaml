statistics:
  cost: 6
  makespan: 3
  runtime: 0.000098
  highLevelExpanded: 0
  lowLevelExpanded: 33
schedule:
  agent0:
  - x: 0
    y: 0
    t: 0
  - x: 1
    y: 0
    t: 1
  - x: 2
    y: 0
    t: 2
  - x: 3
    y: 0
    t: 3
  agent1:
  - x: 1
    y: 1
    t: 0
  - x: 1
    y: 1
    t: 1
  - x: 1
    y: 0
    t: 2
  - x: 0
    y: 0
    t: 3
