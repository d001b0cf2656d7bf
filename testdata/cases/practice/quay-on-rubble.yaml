title: Quay on a rubble bed
materials:
  block: {unit_weight: 22, impenetrable: true}
  fill: {unit_weight: 18.6, cohesion: 0.0, friction_angle: 33.9}
  rubble: {unit_weight: 19.2, cohesion: 0.0, friction_angle: 41.5}
  marine: {unit_weight: 16.5, su: 74.7, su_gradient: 0.8}
  dense: {unit_weight: 20.8, cohesion: 2.7, friction_angle: 37.4}
water: {table: [[-83.7631, 11.4932], [-9.1288, 11.4932], [0, 10.3681], [55.8421, 10.3681]]}
loads:
- {from: -34.1288, to: -9.1288, pressure: 40, action: variable}
seismic: {kh: 0.08}
analysis:
  search: {type: noncircular, min_depth: 1.5}
  methods: [spencer]
regions:
- {material: block, polygon: [[0, 13.9605], [-9.1288, 13.9605], [-9.1288, 0], [0, 0]]}
- {material: fill, polygon: [[-9.1288, 13.9605], [-83.7631, 13.9605], [-83.7631, 0], [-9.1288, 0]]}
- {material: rubble, polygon: [[-14.1288, 0], [-12.1288, -2.0187], [3, -2.0187], [5, 0]]}
- {material: marine, polygon: [[55.8421, -12.4372], [-83.7631, -12.4372], [-83.7631, 0], [-14.1288, 0], [-12.1288, -2.0187], [3, -2.0187], [5, 0], [55.8421,
      0]]}
- {material: dense, polygon: [[55.8421, -12.4372], [-83.7631, -12.4372], [-83.7631, -26.3977], [55.8421, -26.3977]]}
metadata:
  basis: The factor of the polyline in `witness`, given as a surface.
  witness: [[-22.6882, 13.9625], [-19.4287, 9.8936], [-16.1647, 5.933], [-6.7771, -2.0276], [-3.4653, -2.054], [0.3374, -2.0525], [4.4307, -1.0246], [6.2872,
      0.002]]
  expect:
  - {method: spencer, fos: 1.159, tolerance: 0.005, below: 0.05}
