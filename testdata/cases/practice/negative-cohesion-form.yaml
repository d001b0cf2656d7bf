title: A normal cohesion with a cov of 0.4
materials:
  fill: {unit_weight: 19, cohesion: 5, friction_angle: 33}
  clay: {unit_weight: 17, su: 55}
embankment:
  height: 6
  crest_width: 14
  slope: 1.75
  material: fill
  foundation:
  - {material: clay, thickness: 6}
analysis: {direction: left}
uncertainty:
  variables:
    materials.fill.cohesion: {cov: 0.4}
    materials.fill.friction_angle: {cov: 0.1}
    materials.clay.su: {cov: 0.2, distribution: lognormal}
metadata:
  basis: >-
    Integration over the two normals of the fill, with negative cohesion taken as 0: pf 1.6e-3.
  expect_reliability: {technique: form, beta: 2.95, tolerance: 0.05}
