title: Wall with level backfill, composite circles
materials:
  soil: {unit_weight: 19, cohesion: 4, friction_angle: 26}
  wall: {unit_weight: 23, impenetrable: true}
regions:
- {material: wall, polygon: [[-1.5, 3], [0, 3], [0, -0.5], [-1.5, -0.5]]}
- {material: soil, polygon: [[-20, 3], [-1.5, 3], [-1.5, -0.5], [0, -0.5], [0, 0], [20, 0], [20, -10], [-20, -10]]}
analysis: {composite: true}
metadata:
  basis: The same section with the wall as soil of cohesion 10,000.
  expect:
  - {method: bishop, fos: 1.753, tolerance: 0.01}
