# A quarter of a hemisphere with an 18 degree hole, pinched by four forces of 200.
# Reference: Sze, Liu and Lo 2004, table 5a.
format: 1
geometry: ../benchmarks/hemisphere-open.step
units: m
geometryUnit: m
materials:
  elastic: {E: 6.825e7, nu: 0.3}
shells:
  - {faces: all, thickness: 0.04, material: elastic, method: dg}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {point: [10, 0, 0], fix: [z]}
loads:
  - {point: [10, 0, 0], force: [100, 0, 0]}
  - {point: [0, 10, 0], force: [0, -100, 0]}
mesh: {degree: 4, elements: 5}
accuracy: off
analysis: {type: nonlinear, steps: 5}
probes:
  - {name: out, at: [10, 0, 0], quantity: ux, expect: 3.406, tolerance: 3%}
  - {name: in, at: [0, 10, 0], quantity: uy, expect: -5.902, tolerance: 3%}
