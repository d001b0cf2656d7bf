title: Submerged bank of normally consolidated clay
materials:
  clay:
    unit_weight: 17
    shansep: {s: 0.25, m: 0.8}
layers:
- {material: clay, top: [[0, 2], [10, 2], [13, 0], [25, 0]]}
base: -6
water: {table: 3}
analysis:
  methods: [spencer, morgenstern-price]
  search: {type: noncircular}
metadata:
  basis: The infinite slope, s / (sin b cos b).
  expect:
  - {method: spencer, fos: 0.542, tolerance: 0.02, below: 0.03}
  - {method: morgenstern-price, fos: 0.542, tolerance: 0.02, below: 0.03}
