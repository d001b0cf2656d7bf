# The names are hostile on purpose: they must stay text in every format.
title: <b>Cut</b> & "fill"
materials:
  =fill: {unit_weight: 20, cohesion: 10, friction_angle: 30}
  clay: {unit_weight: 18, su: 40}
layers:
  - {material: =fill, top: [[-8, 0], [0, 0], [5, 5], [20, 5]]}
  - {material: clay, top: [[-8, -1], [20, -1]]}
base: -4
water: {table: -0.5}
loads: [{from: 6, to: 10, pressure: 20}]
reinforcement: [{type: anchor, from: [2.5, 2.5], to: [12.5, 2.5], strength: 30}]
uncertainty: {variables: {materials.=fill.cohesion: {cov: 0.2}}}
analysis:
  methods: [janbu-simplified]
  slices: 8
  required_fos: 1.5
  surface: {polyline: [[0, 0], [10, 5]]}
