# A thick strip is twisted by over one and a half turns, on a mesh that is symmetric about its axis.
# Reference: reissner-mindlin, 1.66 turns. The tolerances are those of 0.04 turns.
format: 1
geometry: mirrored-strip.step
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
mesh: {degree: 2, size: 0.25}
accuracy: off
analysis: {type: nonlinear, steps: 25}
probes:
  - {name: axis, at: [10, 0.5, 0], quantity: z, expect: 0, tolerance: 0.01}
  - {name: y, at: [10, 1, 0], quantity: y, expect: 0.239, tolerance: 0.1}
  - {name: z, at: [10, 1, 0], quantity: z, expect: -0.408, tolerance: 0.07}
