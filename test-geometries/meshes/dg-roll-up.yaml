# A strip is rolled into a circle by 2 pi EI / L. Reference: closed form; the tip comes back to the root within 1% of L.
format: 1
geometry: strip.step
units: m
geometryUnit: m
materials:
  elastic: {E: 12e6, nu: 0}
shells:
  - {faces: all, thickness: 0.1, material: elastic, method: dg, penalty: 5}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {edges: {x: 10}, moment: [0, -628.319, 0]}
mesh: {degree: 3, size: 0.5}
accuracy: off
analysis: {type: nonlinear, steps: 12}
probes:
  - {name: x, at: [10, 0.5, 0], quantity: x, expect: 0, tolerance: 0.07}
  - {name: z, at: [10, 0.5, 0], quantity: z, expect: 0, tolerance: 0.07}
