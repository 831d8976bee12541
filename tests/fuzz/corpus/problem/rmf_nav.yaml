building_name: shed
levels:
  ground:
    lanes:
    - - 0
      - 1
      - {speed_limit: 0.5, mutex: aisle}
    - [1, 0, {is_bidirectional: true}]
    vertices:
    - [0.0, 0.0, {name: dock, is_charger: true}]
    - [2.5, 0.0, {name: '', lift: hoist}]
  loft:
    vertices:
    - [2.5, 0.0, {name: '', lift: hoist}]
    - [2.5, 2.0, {name: shelf}]
    lanes: [[0, 1, {}], [1, 0, {}]]
