# A clamped strip with a rib of 4 x 20 standing on its middle, under an end force. Reference: the T-beam's
# P L^3 / 3EI, with I = 4 * 20^3 / 12 + 40 * 2^3 / 12 + 40 * 11^2 = 7533.33, which leaves out shear.
format: 1
geometry: ../features/bar.step
units: mm
materials:
  steel: {E: 210000, nu: 0.3}
shells:
  - {faces: all, thickness: 2, material: steel}
rods:
  - between: [[0, 20, 0], [400, 20, 0]]
    material: steel
    section: {rectangle: {width: 4, height: 20}}
    up: normal
    offset: 11
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {point: [400, 20, 0], force: [0, 0, -100]}
probes:
  - {name: tip, at: [400, 20, 0], quantity: uz, expect: -1.3485, tolerance: 1%}
