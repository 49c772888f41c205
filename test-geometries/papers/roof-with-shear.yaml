# A quarter of the roof of Scordelis and Lo.
# Reference: Dornisch, Klinkel and Simeon 2013, 0.3020247.
format: 1
geometry: roof-quarter.step
units: m
geometryUnit: m
materials:
  elastic: {E: 4.32e8, nu: 0}
shells:
  - {faces: all, thickness: 0.25, material: elastic, method: reissner-mindlin}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 25}, symmetry: y}
  - {edges: {y: 0}, fix: [x, z]}
loads:
  - {faces: all, traction: [0, 0, -90]}
mesh: {degree: 6, elements: 20}
probes:
  - {name: A, at: [16.06969, 25, 19.15111], quantity: uz, expect: -0.3020247, tolerance: 0.05%}
