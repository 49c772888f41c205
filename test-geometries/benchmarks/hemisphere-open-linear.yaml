# A quarter of a hemisphere with an 18 degree hole, pinched by four forces of 2.
# Reference: the published values, 0.093 and 0.0940 (Zou et al. 2021).
format: 1
geometry: hemisphere-open.step
units: m
geometryUnit: m
materials:
  elastic: {E: 6.825e7, nu: 0.3}
shells:
  - {faces: all, thickness: 0.04, material: elastic}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {point: [10, 0, 0], fix: [z]}
loads:
  - {point: [10, 0, 0], force: [1, 0, 0]}
  - {point: [0, 10, 0], force: [0, -1, 0]}
probes:
  - {name: A, at: [10, 0, 0], quantity: ux, expect: 0.093, tolerance: 1.5%}
  - {name: B, at: [0, 10, 0], quantity: uy, expect: -0.094, tolerance: 1%}
