# A road embankment between a river and a polder, through one monsoon flood. docs/guides/flood.md explains it.
format: 1
title: Road embankment through a monsoon flood

materials:
  fill:
    unit_weight: 18.5
    cohesion: 6
    friction_angle: 29
    permeability: 5.0e-7
    van_genuchten: {typical: silt-loam}
    b_bar: 1
  silt:
    unit_weight: 18
    cohesion: 6
    friction_angle: 27
    permeability: 2.0e-7
    van_genuchten: {typical: silt}
    b_bar: 1
  sand: {unit_weight: 19.5, friction_angle: 34, permeability: 2.0e-5, specific_yield: 0.2}

embankment:
  material: fill
  height: 6
  crest_width: 10
  slope: 2
  crest_load: 10
  foundation:
    - {material: silt, thickness: 4}
    - {material: sand, thickness: 6}

analysis: {methods: [bishop], required_fos: 1.3}

scenarios:
  flood:
    set:
      seepage:
        left: [[0, 0], [15, 5], [45, 5], [52, 0]]
        right: 0
        times: [15, 45, 70]
        every: 2
  shortcut:
    required_fos: 1.0
    set:
      water: {table: 5}
      drawdown: {table: 0, method: b-bar}
