# An I-beam, clamped at one end and propped at the other, with a hinge in its middle and 10 kN/m all along.
# Reference: statics. The far half is simply supported, and hands half of its load to the cantilever.
format: 1
units: m
materials:
  steel: {E: 210 GPa, nu: 0.3}
rods:
  - between: [[0, 0, 0], [6, 0, 0]]
    material: steel
    section: {I: {width: 150 mm, height: 300 mm, web: 7 mm, flange: 11 mm}}
    up: [0, 0, 1]
hinges: [[3, 0, 0]]
supports:
  - {point: [0, 0, 0], fix: clamped}
  - {point: [6, 0, 0], fix: [y, z, twist]}
loads:
  - {curves: all, lineLoad: [0, 0, -10 kN/m]}
pictures: {axes: true}
probes:
  - {name: root, at: [0, 0, 0], quantity: momentY, expect: 90 kN*m, tolerance: 0.001%}
  - {name: span, at: [4.5, 0, 0], quantity: momentY, expect: -11.25 kN*m, tolerance: 0.001%}
  - {name: shear, at: [0, 0, 0], quantity: shearZ, expect: -45 kN, tolerance: 0.001%}
