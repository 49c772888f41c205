# A stiff plate with a point mass, on a foundation whose ground is raised along a ramp from a table.
# Reference: closed form of one oscillator, u = d (1 - (sin wt - sin w(t - r)) / (w r)) after the ramp.
format: 1
geometry: bar.step
units: mm
materials:
  stiff: {E: 1e6 GPa, nu: 0, density: 7850 kg/m3}  # rigid, and so it gets a warning
shells:
  - {faces: all, thickness: 4, material: stiff}
supports:
  - {faces: all, spring: {z: 1 MN/m3}, displacement: {z: 0.1}, history: ramp.csv}
  - {faces: all, fix: [x, y]}
masses:
  - {point: [200, 20, 0], mass: 1 kg}
mesh: {size: 100}
analysis: {type: dynamic, duration: 40 ms}
probes:
  - {name: end, at: [200, 20, 0], quantity: uz, expect: 0.183085, tolerance: 0.5%}
