# A pinned column between walls that is warmed until it buckles. Reference: Euler's load, as the warming
# pi^2 I / (alpha A L^2).
format: 1
units: mm
materials:
  steel: {E: 210000, nu: 0.3, alpha: 1.2e-5}
rods:
  - {between: [[0, 0, 0], [1000, 0, 0]], material: steel, section: {circle: {diameter: 10}}}
supports:
  - {point: [0, 0, 0], fix: [pinned, twist]}
  - {point: [1000, 0, 0], fix: pinned}
loads:
  - {curves: all, temperature: 1}
analysis: {type: buckling, modes: 2}
probes:
  - {name: warming, mode: 1, quantity: bucklingFactor, expect: 5.14042, tolerance: 0.05%}
