# Two mechanisms compete: a deep slide in the clay, and a shallow one in the fill.
title: Road embankment with uncertain soils

materials:
  fill: {unit_weight: 18, cohesion: 4, friction_angle: 26, ru: 0.2}
  clay: {unit_weight: 17.5, su: 22}

embankment:
  height: 4
  crest_width: 12
  slope: 2
  material: fill
  foundation: [{material: clay, thickness: 5.5}]

loads:
  - {from: 8, to: 20, pressure: 10}

analysis:
  methods: [bishop]
  direction: left
  required_fos: 1.2

uncertainty:
  variables:
    materials.clay.su: {cov: 0.22, distribution: lognormal}
    materials.fill.cohesion: {tests: [2.6, 5.3, 3.4, 4.9, 3.1, 4.7], distribution: lognormal}
    materials.fill.friction_angle: {tests: [27.5, 24, 29, 26.5, 25, 24]}
    materials.fill.ru: {lowest: 0, highest: 0.45, distribution: triangular}
    loads[0].pressure: {sd: 3, distribution: uniform}
  paired_tests: [[materials.fill.cohesion, materials.fill.friction_angle]]
  model_error: 0.05
