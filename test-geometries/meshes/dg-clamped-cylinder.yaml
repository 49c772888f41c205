# An eighth of Pitkaranta's cylinder with clamped ends, under a pressure that goes with cos 2 theta.
# Reference: an eighth of 6 C p^2 R^4 (1 - nu^2) / (E t), with C = 2.68827 from a Fourier series.
format: 1
geometry: eighth-cylinder.step
units: m
geometryUnit: m
materials:
  elastic: {E: 2e5, nu: 0.333333333}
shells:
  - {faces: all, thickness: 0.01, material: elastic, method: dg}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {edges: {z: 0}, symmetry: z}
  - {edges: {z: 1}, fix: clamped}
loads:
  - {faces: all, pressure: 0.01, profile: "cos(2*atan2(y, x))"}
mesh: {degree: 3, elements: 10}
accuracy: off
probes:
  - {name: energy, quantity: strainEnergy, expect: 8.96090e-8, tolerance: 0.5%}
