# A quarter of a hemisphere with an 18 degree hole, pinched by four forces of 400. It is cut into trimmed faces whose
# knots do not match.
# Reference: Sze, Liu and Lo 2004, table 5a.
format: 1
geometry: hemisphere-cut.step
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
  - {point: [10, 0, 0], force: [200, 0, 0]}
  - {point: [0, 10, 0], force: [0, -200, 0]}
mesh: {size: 1}
analysis: {type: nonlinear, steps: 10}
probes:
  - {name: A0.05, at: [10, 0, 0], quantity: ux, when: {load: 0.05}, expect: 0.855, tolerance: 2%}
  - {name: A0.1, at: [10, 0, 0], quantity: ux, when: {load: 0.1}, expect: 1.499, tolerance: 2%}
  - {name: A0.2, at: [10, 0, 0], quantity: ux, when: {load: 0.2}, expect: 2.321, tolerance: 2%}
  - {name: A0.3, at: [10, 0, 0], quantity: ux, when: {load: 0.3}, expect: 2.819, tolerance: 2%}
  - {name: A0.4, at: [10, 0, 0], quantity: ux, when: {load: 0.4}, expect: 3.158, tolerance: 2%}
  - {name: A0.5, at: [10, 0, 0], quantity: ux, when: {load: 0.5}, expect: 3.406, tolerance: 2%}
  - {name: A0.6, at: [10, 0, 0], quantity: ux, when: {load: 0.6}, expect: 3.598, tolerance: 2%}
  - {name: A0.7, at: [10, 0, 0], quantity: ux, when: {load: 0.7}, expect: 3.75, tolerance: 2%}
  - {name: A0.8, at: [10, 0, 0], quantity: ux, when: {load: 0.8}, expect: 3.875, tolerance: 2%}
  - {name: A0.9, at: [10, 0, 0], quantity: ux, when: {load: 0.9}, expect: 3.979, tolerance: 2%}
  - {name: A1, at: [10, 0, 0], quantity: ux, when: {load: 1}, expect: 4.067, tolerance: 2%}
  - {name: B0.05, at: [0, 10, 0], quantity: uy, when: {load: 0.05}, expect: -0.955, tolerance: 2%}
  - {name: B0.1, at: [0, 10, 0], quantity: uy, when: {load: 0.1}, expect: -1.84, tolerance: 2%}
  - {name: B0.2, at: [0, 10, 0], quantity: uy, when: {load: 0.2}, expect: -3.261, tolerance: 2%}
  - {name: B0.3, at: [0, 10, 0], quantity: uy, when: {load: 0.3}, expect: -4.339, tolerance: 2%}
  - {name: B0.4, at: [0, 10, 0], quantity: uy, when: {load: 0.4}, expect: -5.196, tolerance: 2%}
  - {name: B0.5, at: [0, 10, 0], quantity: uy, when: {load: 0.5}, expect: -5.902, tolerance: 2%}
  - {name: B0.6, at: [0, 10, 0], quantity: uy, when: {load: 0.6}, expect: -6.497, tolerance: 2%}
  - {name: B0.7, at: [0, 10, 0], quantity: uy, when: {load: 0.7}, expect: -7.006, tolerance: 2%}
  - {name: B0.8, at: [0, 10, 0], quantity: uy, when: {load: 0.8}, expect: -7.448, tolerance: 2%}
  - {name: B0.9, at: [0, 10, 0], quantity: uy, when: {load: 0.9}, expect: -7.835, tolerance: 2%}
  - {name: B1, at: [0, 10, 0], quantity: uy, when: {load: 1}, expect: -8.178, tolerance: 2%}
