title: >-
  A weak layer that dips, levels and rises (Griffiths and Lane, example 3)
format: 1
materials:
  clay: {unit_weight: 20, su: 50}
  weak: {unit_weight: 20, su: 10}
layers:
- {material: clay, top: [[8, 20], [20, 20], [40, 10], [52, 10]]}
- {material: weak, top: [[6, 20], [8, 20], [36, 6], [48, 6], [52, 10], [54, 10]]}
- {material: clay, top: [[0, 20], [6, 20], [38, 4], [48, 4], [54, 10], [60, 10]]}
base: 0
analysis:
  methods: [spencer]
  search: {type: noncircular}
metadata:
  basis: The factor of the polyline in `witness`. Plastic collapse is at 0.49.
  witness: [[7.9, 20], [37, 4.6], [47.5, 4.6], [53.9, 10]]
  # This valid surface is under the range below. Its factor is from a separate Spencer calculation, with 9,000 slices.
  lower_surface:
    polyline: [[7.99, 20], [9.29, 19.21], [11.87, 17.63], [12.75, 17.09], [14.48, 16.06], [16.24, 15.05], [18.02, 14.06], [20.04, 12.99],
      [35.29, 5.365], [36.62, 4.92], [37.96, 4.69], [39.29, 4.68], [48, 5.99], [49.29, 6.89], [50.91, 8.09], [52, 8.94], [53.27, 10]]
    fos: 0.4498
  expect:
  - {method: spencer, fos: 0.502, tolerance: 0.005, below: 0.1}
