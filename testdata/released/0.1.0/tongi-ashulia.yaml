# The design example of Bhattacharyya (2009), section 10.6, with the drains and surcharge that the thesis
# adopts. docs/tongi-ashulia.md walks through it. Values marked "ours" are not printed there.
title: Tongi-Ashulia road

# cv and ch are in m2 per year: the thesis's m2 per day times 365.25, and ch = 2 cv.
# strength_gain (ours) is Ladd's for ordinary clay, and for organic soil in the lowest stratum.
materials:
  fill: {unit_weight: 17.5, cohesion: 4.86, friction_angle: 18, void_ratio: 0.77, secondary_index: 0.007,
    b_bar: 1} # ours: what Morgenstern's drawdown charts assume
  clay-1: {unit_weight: 15.34, saturated_unit_weight: 17.60, su: 17.0, void_ratio: 1.08, water_content: 37.4,
    compression_index: 0.391, recompression_index: 0.135, secondary_index: 0.0037, cv: 0.8036, ch: 1.607,
    permeability_per_day: 8.64e-5, specific_gravity: 2.65, strength_gain: {s: 0.22}}
  clay-2: {unit_weight: 18.45, saturated_unit_weight: 18.79, su: 18.0, void_ratio: 1.10, water_content: 32,
    compression_index: 0.311, recompression_index: 0.109, secondary_index: 0.0031, cv: 1.205, ch: 2.411,
    permeability_per_day: 8.64e-5, specific_gravity: 2.65, strength_gain: {s: 0.22}}
  clay-3: {unit_weight: 14.69, saturated_unit_weight: 14.76, su: 14.3, void_ratio: 0.89, water_content: 77,
    compression_index: 0.330, recompression_index: 0.120, secondary_index: 0.0610, cv: 0.4748, ch: 0.9497,
    permeability_per_day: 8.64e-5, specific_gravity: 2.65, strength_gain: {s: 0.22}}
  clay-4: {unit_weight: 15.39, su: 41.6, void_ratio: 1.26, water_content: 76,
    compression_index: 0.376, recompression_index: 0.132, secondary_index: 0.0020, cv: 25.57, ch: 51.14,
    permeability_per_day: 8.64e-5, specific_gravity: 2.65, strength_gain: {s: 0.22}}
  organic: {unit_weight: 13.69, su: 13.3, void_ratio: 3.09, water_content: 129,
    compression_index: 0.270, recompression_index: 0.069, secondary_index: 0.0490, cv: 7.086, ch: 14.17,
    permeability_per_day: 8.64e-5, specific_gravity: 2.65, strength_gain: {s: 0.25}}

embankment:
  height: 3.5
  crest_width: 12.2
  slope: 2
  material: fill
  surcharge: {height: 1}
  foundation:
    - {material: clay-1, thickness: 1}
    - {material: clay-2, thickness: 1}
    - {material: clay-3, thickness: 1}
    - {material: clay-4, thickness: 1}
    - {material: organic, thickness: 5}

water:
  table: 0

construction:
  lifts: [{height: 1.75, days: 90}, {days: 90}]
  surcharge: {days: 30} # ours: it reproduces the printed degree of consolidation
  paving_day: 360
  pavement: 10          # ours: it reproduces the printed settlement with pavement

drains:
  spacing: 2
  pattern: square
  length: 9
  smear_ratio: 1        # the thesis takes ideal drains, 100 x 3 mm
  blanket: {permeability_per_day: 1.382, gradient: 0.03}

settlement:
  residual_limit: 0.15
  creep_after_surcharge: {surcharge_ratio: 0.28, index_ratio: 0.2, delay_days: 45.66}

design:
  flood: {level: 9.71, freeboard: 1, ground_level: 7.22} # the 50-year flood; its record is not printed
  subgrade:
    cbr: [1.04, 2.44, 1.14, 2.00, 1.05, 1.92, 2.36, 1.23, 2.10, 1.75, 2.36, 2.00, 1.92, 1.16]
