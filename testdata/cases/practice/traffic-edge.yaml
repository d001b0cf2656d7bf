title: Cutting with traffic behind its crest
materials:
  weathered clay: {unit_weight: 19, cohesion: 1, friction_angle: 23}
  clay: {unit_weight: 20, cohesion: 7, friction_angle: 24}
layers:
- {material: weathered clay, top: [[-25, 0], [0, 0], [35, 10], [70, 10]]}
- {material: clay, top: [[-25, 0], [0, 0], [21, 6], [70, 6]]}
base: -12
loads:
- {from: 37, to: 49, pressure: 20, action: variable}
partial_factors: {set: da1-2}
metadata:
  basis: >-
    The same search with the lower end held to the face or beyond. A slip 0.5 m deep under the load gives 1.342.
  expect:
  - {method: bishop, fos: 1.437, tolerance: 0.01, below: 0.08}
  expect_warning: load
