# One section under four conditions, each with its own required factor.
title: Zoned dam

materials:
  shell: {unit_weight: 20, saturated_unit_weight: 21.5, friction_angle: 40}
  core:
    unit_weight: 19.5
    cohesion: 8
    friction_angle: 28
    su: 70
    r_envelope: {cohesion: 25, friction_angle: 16}
  foundation:
    unit_weight: 19
    cohesion: 10
    friction_angle: 30
    su: 75
    su_gradient: 3
    r_envelope: {cohesion: 35, friction_angle: 17}

regions:
  - {material: shell, polygon: [[0, 0], [45, 15], [46, 15], [36, 0]]}
  - {material: core, polygon: [[36, 0], [46, 15], [50, 15], [58, 0]]}
  - {material: shell, polygon: [[58, 0], [50, 15], [51, 15], [88.5, 0]]}
  - {material: foundation, polygon: [[-35, 0], [125, 0], [125, -8], [-35, -8]]}

water:
  table: [[-35, 13], [44.7, 13], [52, 8], [58, 0.5], [88.5, 0]]

analysis:
  methods: [spencer]
  search: {min_depth: 2}

scenarios:
  end of construction:
    drainage: undrained
    required_fos: 1.3
    set: {water.table: 0}
  long term:
    drainage: drained
    required_fos: 1.5
  drawdown:
    drainage: drained
    required_fos: 1.2
    set:
      drawdown: {method: three-stage, table: [[-35, 3], [38, 3], [58, 0.5], [88.5, 0]]}
  earthquake:
    drainage: undrained
    required_fos: 1.0
    set: {seismic.kh: 0.1}
