# A channel with two folds, loaded along its flanges. Reference: P L^3 / 3 EI.
format: 1
geometry: channel.step
units: in
geometryUnit: in
materials:
  elastic: {E: 1e7, nu: 0.333}
shells:
  - {faces: all, thickness: 0.05, material: elastic, method: hu-washizu}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {edges: [{x: 36, z: 3}, {x: 36, z: -3}], force: [0, 1, 0]}
mesh: {size: 0.5}
probes:
  - {name: tip, at: [36, 0, 3], quantity: uy, expect: 8.33e-3, tolerance: 3%}
