title: SHANSEP clay under a new embankment
materials:
  fill: {unit_weight: 20, cohesion: 2, friction_angle: 33}
  clay:
    unit_weight: 16
    shansep: {s: 0.25, m: 0.8, ocr: 1.2, min_su: 10}
embankment:
  height: 4
  crest_width: 12
  slope: 2.5
  material: fill
  foundation:
  - {material: clay, thickness: 8}
  crest_load: 10
water: {table: 0}
metadata:
  basis: >-
    A su_profile from the stress before filling; also scarp design on this file.
  expect_warning: consolidat
