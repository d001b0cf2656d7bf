title: A second mechanism that the Taylor series cannot see
materials:
  fill: {unit_weight: 19, cohesion: 3, friction_angle: 32}
  clay: {unit_weight: 17, su: 50}
embankment:
  height: 6
  crest_width: 14
  slope: 1.8
  material: fill
  foundation:
  - {material: clay, thickness: 6}
analysis:
  direction: left
  search: {type: noncircular}
uncertainty:
  variables:
    materials.fill.cohesion: {cov: 0.2, distribution: lognormal}
    materials.fill.friction_angle: {cov: 0.05, distribution: lognormal}
    materials.clay.su: {cov: 0.35, distribution: lognormal}
metadata:
  basis: FORM gives 2.41.
  expect_reliability: {technique: taylor}
  expect_warning: mechanism|FORM
