# A wire of 110 m between two anchors that are 100 m apart. It finds its own shape. Reference: the elastic catenary.
format: 1
units: m
materials:
  wire: {E: 100 GPa, nu: 0.3, density: 7850}
rods:
  - {between: [[0, 0, 0], [100, 0, 10]], length: 110, method: cable, material: wire, section: {circle: {diameter: 20 mm}}}
supports:
  - {name: low, point: [0, 0, 0], fix: pinned}
  - {point: [100, 0, 10], fix: pinned}
loads:
  - {gravity: [0, 0, -9.81]}
probes:
  - {name: pull, quantity: reactionX, support: low, expect: -1620.263, tolerance: 0.1%}
  - {name: tension, at: [100, 0, 10], quantity: axialForce, expect: 2222.778, tolerance: 0.1%}
  - {name: middle, at: [50, 0, 5], quantity: z, expect: -14.44206, tolerance: 0.011}
