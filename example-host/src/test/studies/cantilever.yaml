# Reference: Timoshenko's beam, P L^3 / 3 EI; its shear adds under 0.1%.
units: mm
materials:
  steel: {E: 210 GPa, nu: 0.3}
rods:
  - {between: [[0, 0, 0], [1000, 0, 0]], material: steel, section: {circle: {diameter: 20}}}
supports:
  - {point: [0, 0, 0], fix: clamped}
loads:
  - {point: [1000, 0, 0], force: [0, 0, -10]}
probes:
  - {at: [1000, 0, 0], quantity: uz, expect: -2.02102, tolerance: 0.1%}
