# A strip is twisted by a torque of 2e4. Reference: about 1.5 turns by Talamini and Radovitzky; the corner lies as after 1.4 to 1.7.
format: 1
geometry: strip.step
units: m
geometryUnit: m
materials:
  elastic: {E: 12e6, nu: 0}
shells:
  - {faces: all, thickness: 0.2, material: elastic, method: dg, penalty: 5}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {edges: {x: 10}, moment: [2e4, 0, 0]}
mesh: {degree: 3, size: 0.5}
accuracy: off
analysis: {type: nonlinear, steps: 25}
probes:
  - {name: y, at: [10, 1, 0], quantity: y, expect: 0.173, tolerance: 0.173}
  - {name: z, at: [10, 1, 0], quantity: z, expect: -0.091, tolerance: 0.385}
