# A scarp model. x runs right, y runs up, and angles are in degrees.
# Check and draw it:  scarp check FILE --svg section.svg
# Analyse it:         scarp analyze FILE --svg section.svg
format: 1
title: Road embankment on clay
# project: {name: Ring road, job: "1187", by: AB, date: 2026-12-01}   # the title block of reports
units: si                       # si: m, kN, kPa, kN/m3.  us: ft, lb, psf, pcf

materials:
  fill:
    unit_weight: 18
    saturated_unit_weight: 19   # below the water table
    cohesion: 6                 # effective stress
    friction_angle: 28
  clay:
    unit_weight: 17.5
    su: 22                      # undrained
    su_gradient: 1.5            # gain per metre below the top of the clay

# The top line of each stratum, from the highest down. The ground is the highest line at each x.
# Polygons (regions) or the dimensions of an embankment can give the geometry instead.
layers:
  - {material: fill, top: [[0, 0], [8, 4], [20, 4], [28, 0]]}
  - {material: clay, top: [[-20, 0], [48, 0]]}
base: -9                        # nothing slips below this

water:
  table: 0                      # a level, or a line: [[x, y], ...]

loads:
  - {from: 8, to: 20, pressure: 10}

# seismic: {kh: 0.1}
# tension_crack: {depth: 1, water: 0.5}

analysis:
  methods: [bishop, spencer]    # also fellenius, janbu and morgenstern-price
  required_fos: 1.3             # below this, the exit status is 1
  # With neither of these, scarp searches for the critical circle.
  # surface: {circle: {center: [4, 7], radius: 12}}
  # search: {type: noncircular}
