# A long box beam on an elastic bed of 5 MN/m2, under 100 kN in its middle. Reference: the infinite beam with shear,
# P b (1 + 2 s) / (2 k sqrt(1 + s)), where b^4 = k / 4EI and s = EI b^2 / GA.
format: 1
units: m
materials:
  steel: {E: 210 GPa, nu: 0.3}
rods:
  - {between: [[-10, 0, 0], [10, 0, 0]], material: steel, section: {box: {width: 100 mm, height: 100 mm, wall: 10 mm}}, up: [0, 0, 1]}
supports:
  - {curves: all, spring: {y: 5 MN/m2, z: 5 MN/m2}}
  - {point: [0, 0, 0], fix: [x, rx]}
loads:
  - {point: [0, 0, 0], force: [0, 0, -100 kN]}
probes:
  - {name: sink, at: [0, 0, 0], quantity: uz, expect: -0.010635, tolerance: 0.05%}
