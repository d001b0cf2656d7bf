title: Locked-off anchor, a plane at 61 degrees
materials:
  sand: {unit_weight: 19, friction_angle: 32}
regions:
- {material: sand, polygon: [[-20, 8], [0, 8], [0, 0], [10, 0], [10, -5], [-20, -5]]}
reinforcement:
- {type: anchor, from: [0, 5], to: [-10.392, -1], strength: 600, prestress: 300}
analysis:
  methods: [janbu-simplified, spencer]
  surface: {polyline: [[-4.434, 8], [0, 0]]}
metadata:
  basis: >-
    F = (W cos a + T sin(a + i)) tan phi / (W sin a - T cos(a + i)), with T = 300 and i = 30.
  expect:
  - {method: janbu-simplified, fos: 0.965, tolerance: 0.01}
  - {method: spencer, fos: 0.965, tolerance: 0.01}
