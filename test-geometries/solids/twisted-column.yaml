# The twisted column of Hille, Betsch and Franke, section 6.2, for its first five steps.
# Reference: closed form. The energy stays that of the first velocity.
format: 1
geometry: square.step
units: m
geometryUnit: m
materials:
  rubber: {modifiedMooneyRivlin: {alpha: 42000, beta: 84000, epsilon1: 1e5, epsilon2: 10}, density: 225}
solids:
  - {faces: all, extrude: 6, material: rubber}
supports:
  - {faces: start, fix: clamped}
mesh: {elements: 1, layers: 6}
accuracy: off
analysis:
  type: dynamic
  duration: 0.05
  timeStep: 0.01
  spin: [0, 0, 100 rad/s]
  about: [0.5, 0.5, 0]
  profile: sin(pi*z/12)
probes:
  - {name: energy, quantity: totalEnergy, expect: 562500, tolerance: 0.01%}
