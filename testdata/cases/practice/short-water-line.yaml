title: A water line that stops short of the toe
materials:
  weathered: {unit_weight: 19, cohesion: 2, friction_angle: 23}
  clay: {unit_weight: 20, cohesion: 7, friction_angle: 24}
layers:
- {material: weathered, top: [[-25, 0], [0, 0], [20, 10], [55, 10]]}
- {material: clay, top: [[-25, 0], [0, 0], [12, 6], [55, 6]]}
base: -12
water: {table: [[6, 2.5], [12, 4.5], [25, 8]]}
loads:
- {from: 22, to: 34, pressure: 20, action: variable}
analysis: {methods: [bishop]}
metadata:
  basis: The level extension of the line stands 2.5 m deep on the road, which raises F.
  expect_warning: stand|pond
