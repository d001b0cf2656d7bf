title: Strip load on clay at its bearing capacity
materials:
  clay: {unit_weight: 18, su: 50}
layers:
- {material: clay, top: [[-30, 0], [30, 0]]}
base: -15
loads:
- {from: 0, to: 4, pressure: 257.08}
analysis:
  search: {type: noncircular, min_depth: 1}
metadata:
  basis: >-
    Prandtl's exact 1. Spencer gives 0.94 on Prandtl's own surface, and circles 1.07.
  expect:
  - {method: spencer, fos: 1.0, tolerance: 0.075, below: 0.09}
