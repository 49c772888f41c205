# A flat L-shaped bracket, hung by one arm and loaded at the end of the other, to an accuracy of 0.1%. The stress at its inner corner
# has no limit. Reference: CalculiX 2.20, CPS8 elements of 4, 2 and 1 mm, extrapolated.
format: 1
geometry: l-bracket.step
units: mm
materials:
  steel: {E: 210 GPa, nu: 0.3}
shells:
  - {faces: all, thickness: 2, material: steel}
supports:
  - {edges: {y: 100}, fix: clamped}
loads:
  - {edges: {x: 100}, force: [0, -1000, 0]}
accuracy: 0.1%
probes:
  - {name: tip, at: [100, 20, 0], quantity: uy, expect: -0.28012, tolerance: 0.1%}
  - {name: corner, at: [40, 40, 0], quantity: vonMises}
