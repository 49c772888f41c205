# A rod without shear and torsion, rolled into a circle by the moment 2 pi EI / L.
# Reference: the set-up of Nguyen, Roccia, Schillinger and Gebhardt, section 6.2; the circle is exact.
format: 1
units: m
rods:
  - {between: [[0, 0, 0], [40, 0, 0]], method: cable, continuity: 1, section: {stiffness: {EA: 100, EI: 200}}}
supports:
  - {point: [0, 0, 0], fix: clamped}
loads:
  - {point: [40, 0, 0], moment: [0, -31.41592654, 0]}
mesh: {degree: 3, elements: 40}
analysis: {type: nonlinear, steps: 55}
probes:
  - {name: tipX, at: [40, 0, 0], quantity: x, expect: 0, tolerance: 0.04}
  - {name: tipZ, at: [40, 0, 0], quantity: z, expect: 0, tolerance: 0.04}
  - {name: top, at: [20, 0, 0], quantity: z, expect: 12.7324, tolerance: 0.1%}
