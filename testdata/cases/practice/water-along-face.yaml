title: Saturated slope with an outcrop on its face
materials:
  crust: {unit_weight: 19, cohesion: 6, friction_angle: 30}
  clay: {unit_weight: 19, cohesion: 8, friction_angle: 26}
layers:
- {material: crust, top: [[0, 10], [10, 10], [12.598, 8.5]]}
- {material: clay, top: [[0, 8.5], [12.598, 8.5], [16.928, 6], [40, 6]]}
base: 0
water: {table: [[0, 10], [10, 10], [16.928, 6], [40, 6]]}
metadata:
  basis: >-
    A separate solver; also the same model with the outcrop added to the water table.
  expect:
  - {method: bishop, fos: 1.241, tolerance: 0.01}
