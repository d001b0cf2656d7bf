# A fill too high to place at once, with drains and a programme of three lifts.
# scarp design finds how soon each can go on.
title: Staged fill on soft clay

materials:
  fill: {unit_weight: 19, cohesion: 2, friction_angle: 33}
  clay:
    unit_weight: 16
    su: 15
    cohesion: 1
    friction_angle: 26
    compression_index: 0.45
    recompression_index: 0.05
    secondary_index: 0.015
    void_ratio: 1.6
    preconsolidation: 45
    cv: 2 # m2 per year
    ch: 4
    strength_gain: {s: 0.25, method: increment}
drainage: undrained

embankment:
  height: 4.5
  crest_width: 14
  slope: 3
  material: fill
  foundation: [{material: clay, thickness: 7}]

water:
  table: 0

construction:
  lifts:
    - {height: 2.5, days: 30}
    - {height: 3.6, wait_days: 120, days: 15}
    - {wait_days: 150, days: 15}
  paving_day: 540

drains: {spacing: 1.4, pattern: triangular}
