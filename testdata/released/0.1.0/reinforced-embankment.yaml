# The example of Varadarajan, Sharma and Aly, Appendix I. scarp design finds the slope and the sheet.
title: Reinforced embankment on 4 m of soft clay

materials:
  fill: {unit_weight: 20, friction_angle: 32}
  clay: {unit_weight: 15, su: 17}

embankment:
  height: 6
  crest_width: 8
  slope: 1.6
  material: fill
  crest_load: 0
  foundation: [{material: clay, thickness: 4}]

design:
  short_term_fos: 1.3
  bearing_fos: 1        # the authors apply no factor to bearing or squeezing
  geosynthetic: {allowable_strain: 0.1}
  remedies: [geosynthetic, flatten]
