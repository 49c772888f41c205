# A clamped disc under a dead load of 10 E t^4 / a^4. Reference: von Karman's theory, w = 1.065 t.
format: 1
geometry: disc.step
units: m
geometryUnit: m
materials:
  elastic: {E: 1e9, nu: 0.27}
shells:
  - {faces: all, thickness: 0.01, material: elastic, method: dg}
supports:
  - {edges: boundary, fix: clamped}
loads:
  - {faces: all, traction: [0, 0, 100]}
mesh: {size: 0.25}
accuracy: off
analysis: {type: nonlinear, steps: 3}
probes:
  - {name: centre, at: [0, 0, 0], quantity: uz, expect: 0.01065, tolerance: 2%}
