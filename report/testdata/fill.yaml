title: A low fill
materials:
  fill: {unit_weight: 19, cohesion: 5, friction_angle: 32}
  clay: {unit_weight: 16, su: 25, compression_index: 0.4, void_ratio: 1.5, cv: 3, secondary_index: 0.01}
embankment: {height: 3, crest_width: 10, slope: 2, material: fill, foundation: [{material: clay, thickness: 3}]}
water: {table: 0}
construction: {lifts: [{days: 30}], paving_day: 730}
design: {remedies: [], wedges: false}
