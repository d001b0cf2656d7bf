title: A slope that stands with no cohesion
materials:
  soil: {unit_weight: 19, cohesion: 5, friction_angle: 33}
layers:
- {material: soil, top: [[-20, 0], [0, 0], [20, 8], [50, 8]]}
base: -10
uncertainty:
  variables:
    materials.soil.cohesion: {cov: 0.4}
    materials.soil.friction_angle: {cov: 0.08}
metadata:
  basis: >-
    With c = 0 it stands until phi is 4.24 standard deviations low, so pf is under 1.1e-5.
  expect_reliability: {technique: monte-carlo, failures: 0, tolerance: 0}
