title: Anchor under Design Approach 2
materials:
  clay: {unit_weight: 20, su: 36}
layers:
- {material: clay, top: [[-30, 0], [0, 0], [10, 10], [40, 10]]}
base: -15
reinforcement:
- {type: anchor, from: [3, 3], to: [33, 3], strength: 400}
analysis:
  methods: [bishop]
  surface:
    circle: {center: [3, 16], radius: 18}
partial_factors: {permanent: 1.35, variable: 1.5, resistance: 1.1, on_effects: true}
metadata:
  basis: >-
    The same force as a favourable line load; with no friction, also on_effects: false.
  expect:
  - {method: bishop, fos: 0.933, tolerance: 0.003}
