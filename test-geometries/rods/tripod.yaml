# Three pinned tubes of 5 m that meet 4 m above their feet. Reference: statics, which gives each leg P / 2.4.
format: 1
units: m
materials:
  steel: {E: 210 GPa, nu: 0.3}
rods:
  - {between: [[3, 0, 0], [0, 0, 4]], joints: pinned, material: steel, section: {tube: {diameter: 60 mm, wall: 4 mm}}}
  - {between: [[-1.5, 2.598076, 0], [0, 0, 4]], joints: pinned, material: steel, section: {tube: {diameter: 60 mm, wall: 4 mm}}}
  - {between: [[-1.5, -2.598076, 0], [0, 0, 4]], joints: pinned, material: steel, section: {tube: {diameter: 60 mm, wall: 4 mm}}}
supports:
  - {point: [3, 0, 0], fix: pinned}
  - {point: [-1.5, 2.598076, 0], fix: pinned}
  - {point: [-1.5, -2.598076, 0], fix: pinned}
loads:
  - {point: [0, 0, 4], force: [0, 0, -24 kN]}
probes:
  - {name: leg, at: [1.5, 0, 2], quantity: axialForce, expect: -10 kN, tolerance: 0.001%}
  - {name: bending, at: [0, 0, 4], quantity: momentY, expect: 0, tolerance: 1e-6}
  - {name: stress, at: [1.5, 0, 2], quantity: vonMises, expect: 14.21026 MPa, tolerance: 0.001%}
