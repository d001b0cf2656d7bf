title: A nail typed tip first
materials:
  s: {unit_weight: 19, cohesion: 8, friction_angle: 28}
layers:
- {material: s, top: [[-20, 6], [0, 6], [9, 0], [30, 0]]}
base: -10
reinforcement:
- {type: nail, strength: 100, bond: 20, spacing: 2, from: [-5, 0], to: [6, 2]}
metadata:
  basis: docs/reinforcement.md
  expect_warning: face
