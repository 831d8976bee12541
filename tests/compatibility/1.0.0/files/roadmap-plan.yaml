statistics:
  success: 1
  cost: 7
  makespan: 4
  runtime: 0.008482
  highLevelExpanded: 0
  lowLevelExpanded: 636
schedule:
  "picker":
  - v: "dock"
    t: 0
  - v: "dock"
    t: 1
  - v: "hub"
    t: 2
  - v: "shelf"
    t: 3
  "no":
  - v: "shelf"
    t: 0
  - v: "hub"
    t: 1
  - v: "bay"
    t: 2
  - v: "hub"
    t: 3
  - v: "dock"
    t: 4
