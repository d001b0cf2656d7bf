title: Nailed wall, a plane at 75.1 degrees
materials:
  sand: {unit_weight: 19, cohesion: 5, friction_angle: 32}
layers:
- {material: sand, top: [[-20, 0], [0, 0], [0, 9], [35, 9]]}
base: -10
reinforcement:
- type: nail
  from: [0, 0.75]
  to: [7.727, -1.321]
  repeat: {count: 6, step: [0, 1.5]}
  strength: 250
  spacing: 1.5
  bond: 50
analysis:
  methods: [janbu-simplified]
  surface: {polyline: [[0, 0], [2.3947, 9]]}
metadata:
  basis: A rigid wedge by hand, with the nails kept.
  expect:
  - {method: janbu-simplified, fos: 1.984, tolerance: 0.01}
