title: Nailed wall 9 m high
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
metadata:
  basis: >-
    Circles that cross the nails at gentler angles give 1.7 to 1.8. The range is wide, as no separate calculation covers steep circles.
  expect:
  - {method: bishop, fos: 1.75, tolerance: 0.06, below: 0.15}
