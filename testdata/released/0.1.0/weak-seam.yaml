# A seam 0.1 m thick, which no circle can follow.
title: Slope over a weak seam

materials:
  clay: {unit_weight: 19, cohesion: 20, friction_angle: 24}
  seam: {unit_weight: 18, friction_angle: 12}

layers:
  - {material: clay, top: [[-20, 0], [0, 0], [25, 10], [55, 10]]}
  - {material: seam, top: [[-20, -3], [55, 0]]}
  - {material: clay, top: [[-20, -3.1], [55, -0.1]]}
base: -8

water:
  table: [[0, 0], [25, 4], [55, 6]]

tension_crack: {depth: 2.5, water: 0.5}

analysis:
  methods: [spencer]
  search: {type: noncircular}
