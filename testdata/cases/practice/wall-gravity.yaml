title: Gravity wall at the toe of a cutting
materials:
  concrete: {unit_weight: 23, impenetrable: true}
  clay: {unit_weight: 19, cohesion: 5, friction_angle: 22}
regions:
- {material: concrete, polygon: [[0, -1], [2.5, -1], [1.5, 4], [0.5, 4], [0, 0]]}
- {material: clay, polygon: [[-20, 0], [0, 0], [0, -1], [2.5, -1], [1.5, 4], [13.5, 8], [40, 8], [40, -12], [-20, -12]]}
water: {table: [[-20, -0.5], [2.5, -0.5], [14, 4], [40, 5]]}
analysis: {required_fos: 1.5}
metadata:
  basis: The same section with the wall as soil of cohesion 10,000.
  expect:
  - {method: bishop, fos: 1.294, tolerance: 0.01}
