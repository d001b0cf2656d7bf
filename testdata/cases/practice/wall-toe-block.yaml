title: Toe wall under a fill on soft clay
materials:
  concrete: {unit_weight: 24, impenetrable: true}
  fill: {unit_weight: 19, cohesion: 5, friction_angle: 32}
  clay: {unit_weight: 18, su: 20}
regions:
- {material: concrete, polygon: [[0, 0], [1, 0], [1, 1], [0, 1]]}
- {material: fill, polygon: [[1, 0], [40, 0], [40, 7], [13, 7], [1, 1]]}
- {material: clay, polygon: [[-25, 0], [40, 0], [40, -8], [-25, -8]]}
analysis: {required_fos: 1.3}
metadata:
  basis: The same section with the wall as soil of cohesion 10,000.
  expect:
  - {method: bishop, fos: 0.881, tolerance: 0.01}
