# A quarter of the hemisphere with an 18 degree hole, pinched by four forces of 200.
# Reference: Dornisch, Klinkel and Simeon 2013, 5.8614.
format: 1
geometry: ../benchmarks/hemisphere-open.step
units: m
geometryUnit: m
materials:
  elastic: {E: 6.825e7, nu: 0.3}
shells:
  - {faces: all, thickness: 0.04, material: elastic, method: reissner-mindlin}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {point: [10, 0, 0], fix: [z]}
loads:
  - {point: [10, 0, 0], force: [100, 0, 0]}
  - {point: [0, 10, 0], force: [0, -100, 0]}
mesh: {degree: 6, elements: 10}
analysis: {type: nonlinear, steps: 10}
probes:
  - {name: B, at: [0, 10, 0], quantity: uy, expect: -5.8614, tolerance: 0.2%}
