# symmetry, pressure, values with units, sweep. The square is a quarter of a clamped plate of 2 x 2 m, 5 mm thick.
# Reference: series solution (Taylor and Govindjee 2004), w = 0.00126532 q a^4/D and M = 0.0229051 q a^2 at the centre.
format: 1
geometry: ../single/clamped-square-plate.step
units: m
materials:
  steel: {E: 210 GPa, nu: 0.3}
shells:
  - {faces: all, thickness: 5 mm, material: steel}
supports:
  - {edges: [{x: 0}, {y: 0}], fix: clamped}
  - {edges: {x: 1}, symmetry: x}
  - {edges: {y: 1}, symmetry: y}
loads:
  - {faces: all, pressure: 0.1 kPa}
sweep:
  shells.0.thickness: 6..12 mm/7
  materials.steel.E: [70 GPa, 210 GPa]
probes:
  - {name: centre, at: [1, 1, 0], quantity: uz, expect: -0.842197 mm, tolerance: 0.01%}
  - {name: stress, at: [1, 1, 0], quantity: vonMises, expect: 2.19889 MPa, tolerance: 0.01%}
