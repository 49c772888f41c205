# A quarter of the roof of Scordelis and Lo.
# Reference: 0.3024 (Scordelis and Lo), which the quadratic triangles near from below.
format: 1
geometry: ../papers/roof-quarter.step
units: m
geometryUnit: m
materials:
  elastic: {E: 4.32e8, nu: 0}
shells:
  - {faces: all, thickness: 0.25, material: elastic, method: dg}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 25}, symmetry: y}
  - {edges: {y: 0}, fix: [x, z]}
loads:
  - {faces: all, traction: [0, 0, -90]}
mesh: {degree: 2, elements: 16}
accuracy: off
probes:
  - {name: A, at: [16.06969, 25, 19.15111], quantity: uz, expect: -0.3024, tolerance: 1%}
