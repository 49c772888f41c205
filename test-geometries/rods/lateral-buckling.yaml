# A narrow cantilever that tips over sideways under a force at its end.
# Reference: Prandtl's 4.0126 sqrt(EI GJ) / L^2, with Saint-Venant's J of the rectangle.
format: 1
units: mm
materials:
  steel: {E: 210000, nu: 0.3}
rods:
  - {between: [[0, 0, 0], [2000, 0, 0]], material: steel, section: {rectangle: {width: 4, height: 100}}, up: [0, 0, 1]}
supports:
  - {point: [0, 0, 0], fix: clamped}
loads:
  - {point: [2000, 0, 0], force: [0, 0, -1]}
analysis: {type: buckling, modes: 1}
probes:
  - {name: load, mode: 1, quantity: bucklingFactor, expect: 137.59, tolerance: 1%}
