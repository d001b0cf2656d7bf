title: A berm placed over the toe of a known slip
materials:
  colluvium: {unit_weight: 19.5, cohesion: 0, friction_angle: 17.5}
  mudstone: {unit_weight: 22, cohesion: 25, friction_angle: 30}
  rockfill: {unit_weight: 20, friction_angle: 40}
layers:
- {material: rockfill, top: [[8, 50], [16, 54], [35, 54]]}
- {material: colluvium, top: [[0, 50], [20, 50], [35, 54], [70, 61], [100, 68], [112, 73], [140, 75]]}
- {material: mudstone, top: [[0, 46], [30, 46], [60, 50], [95, 59], [115, 68], [140, 70]]}
base: 35
water: {table: [[0, 49.5], [20, 49.5], [35, 52], [70, 58.5], [100, 64], [140, 70]]}
analysis:
  methods: [spencer]
  surface: {polyline: [[18, 50], [30, 46], [60, 50], [95, 59], [110, 72.2]]}
metadata:
  basis: >-
    The message names the lower end, its 4 m of cover and the remedy; or the surface is continued to the ground, and says so.
