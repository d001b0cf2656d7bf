title: Waste on a benched liner
materials:
  waste: {unit_weight: 12, cohesion: 15, friction_angle: 33}
  liner: {unit_weight: 17, friction_angle: 12}
  rock: {unit_weight: 22, cohesion: 100, friction_angle: 35}
layers:
- {material: waste, top: [[0, 0], [83, 30.5], [93, 30.5]]}
- {material: liner, top: [[-30, 0], [0, 0], [25, 0.5], [45, 10.5], [49, 10.5], [69, 20.5], [73, 20.5], [93, 30.5], [123, 30.5]]}
- {material: rock, top: [[-30, -0.3], [0, -0.3], [25, 0.2], [45, 10.2], [49, 10.2], [69, 20.2], [73, 20.2], [93, 30.2], [123, 30.2]]}
base: -10
analysis:
  methods: [spencer]
  search: {type: noncircular}
metadata:
  basis: The factor of the polyline in `witness`, given as a surface.
  witness: [[-1, 0], [0, -0.05], [25, 0.45], [45, 10.45], [49, 10.45], [69, 20.45], [73, 20.45], [93, 30.45], [94, 30.5]]
  expect:
  - {method: spencer, fos: 0.673, tolerance: 0.005, below: 0.08}
