# A quarter of a hemisphere with a pole, pinched by four forces of 2.
# Reference: the published value of the obstacle course, 0.0924.
format: 1
geometry: hemisphere-closed.step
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
  - {name: A, at: [10, 0, 0], quantity: ux, expect: 0.0924, tolerance: 1%}
