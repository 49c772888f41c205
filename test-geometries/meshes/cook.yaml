# Cook's membrane at large displacements, on 4 x 4 elements.
# Reference: Gruttmann and Wagner (2025), 9.451 on this mesh.
format: 1
geometry: cook.step
units: m
geometryUnit: m
materials:
  elastic: {E: 2, nu: 0.333333333}
shells:
  - {faces: all, thickness: 1, material: elastic, method: hu-washizu}
supports:
  - {edges: {x: 0}, fix: clamped}
  - {faces: all, fix: [z]}
loads:
  - {edges: {x: 48}, force: [0, 1, 0]}
mesh: {elements: 4}
analysis: {type: nonlinear, steps: 1}
probes:
  - {name: A, at: [48, 52, 0], quantity: uy, expect: 9.451, tolerance: 0.002}
