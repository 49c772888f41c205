# An eighth of Pitkaranta's cylinder with free ends, under a pressure that goes with cos 2 theta.
# Reference: an eighth of 6 C p^2 R^6 (1 - nu^2) / (E t^3), with C = 0.704242 as Talamini and Radovitzky print it.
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
loads:
  - {faces: all, pressure: 1e-6, profile: "cos(2*atan2(y, x))"}
mesh: {degree: 3, elements: 10}
accuracy: off
probes:
  - {name: energy, quantity: strainEnergy, expect: 2.34747e-12, tolerance: 0.5%}
