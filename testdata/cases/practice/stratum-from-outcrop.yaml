title: A stratum typed from its outcrop backwards
materials:
  gravel: {unit_weight: 20, cohesion: 3, friction_angle: 36}
  clay: {unit_weight: 20, cohesion: 4, friction_angle: 21}
layers:
- {material: gravel, top: [[-25, 0], [0, 0], [20, 10], [55, 10]]}
- {material: clay, top: [[12, 6], [55, 6]]}
base: -12
analysis: {required_fos: 1.3}
metadata:
  basis: >-
    With the clay continued under the toe, as was meant, F is 1.167.
  expect:
  - {method: bishop, fos: 1.565, tolerance: 0.01}
  expect_warning: vertical
