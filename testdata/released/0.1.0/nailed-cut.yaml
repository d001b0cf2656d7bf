# A steep cut held by soil nails, checked to Eurocode 7, Design Approach 1, Combination 2.
title: Nailed cut

materials:
  till: {unit_weight: 20, cohesion: 8, friction_angle: 32}

layers:
  - {material: till, top: [[-10, 0], [0, 0], [3, 8], [25, 8]]}
base: -5

water:
  piezometers:
    - {at: [-2, -2], head: -0.5}
    - {at: [8, -2], head: 1}
    - {at: [16, 0], head: 2.5}

loads:
  - {from: 5, to: 15, pressure: 10, action: variable}

reinforcement:
  - type: nail
    from: [0.375, 1]
    to: [8.1, -1.07]
    repeat: {count: 5, step: [0.5625, 1.5]}
    strength: 200
    spacing: 1.5
    face_capacity: 80
    interface: {adhesion: 40, friction_angle: 30, diameter: 0.12}

partial_factors: {set: da1-2, reinforcement: 1.25}

analysis:
  methods: [bishop, morgenstern-price]
