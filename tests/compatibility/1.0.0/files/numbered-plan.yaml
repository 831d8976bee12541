statistics:
  success: 1
  cost: 7
  makespan: 4
  runtime: 0.000370
  highLevelExpanded: 0
  lowLevelExpanded: 636
schedule:
  "picker":
  - v: "0"
    t: 0
  - v: "0"
    t: 1
  - v: "1"
    t: 2
  - v: "2"
    t: 3
  "no":
  - v: "2"
    t: 0
  - v: "1"
    t: 1
  - v: "3"
    t: 2
  - v: "1"
    t: 3
  - v: "0"
    t: 4
