title: A bedding seam that meets a fault
materials:
  rock: {unit_weight: 24, cohesion: 162, friction_angle: 35}
  fault: {unit_weight: 20, cohesion: 5, friction_angle: 22}
  seam: {unit_weight: 20, cohesion: 5, friction_angle: 16}
regions:
- {material: rock, polygon: [[2.6081, 2.1], [17.1697, 3.4106], [43.4, 31], [38.5, 31]]}
- {material: fault, polygon: [[17.1697, 3.4106], [17.3197, 3.4241], [43.55, 31], [43.4, 31]]}
- {material: rock, polygon: [[17.3197, 3.4241], [116.0, 12.3053], [116.0, 31], [43.55, 31]]}
- {material: seam, polygon: [[2.4839, 2.0], [116.0, 12.2053], [116.0, 12.3053], [2.6081, 2.1]]}
- {material: rock, polygon: [[-31, 0], [0, 0], [2.4839, 2.0], [116.0, 12.2053], [116.0, -15.5], [-31, -15.5]]}
analysis:
  methods: [spencer]
  search: {type: noncircular}
metadata:
  basis: The factor of the polyline in `witness`, given as a surface.
  witness: [[2.536, 2.05], [17.1972, 3.3606], [43.475, 31]]
  expect:
  - {method: spencer, fos: 0.702, tolerance: 0.005, below: 0.06}
