# Two bonded layers of rubber with shear moduli 1 and 4, stretched to twice their length.
# Reference: closed form. Both thin to the root of 1/2, and carry 3.5 times their shear modulus.
format: 1
geometry: square.step
units: mm
materials:
  soft: {E: 3, nu: 0.5}
  stiff: {mooneyRivlin: {a: 2, b: 0}}
solids:
  - {faces: all, extrude: 0.5, material: soft}
  - {faces: all, extrude: 0.5, start: 0.5, material: stiff}
supports:
  - {faces: [{x: 0}, {y: 0}, {z: 0}], symmetry: true}
  - {faces: {x: 1}, displacement: {x: 1}, name: grip}
mesh: {elements: 1}
analysis: {type: nonlinear, steps: 4}
probes:
  - {name: height, at: [1, 1, 1], quantity: z, expect: 0.707107, tolerance: 1e-5}
  - {name: soft, at: [0.5, 0.5, 0.5], material: soft, quantity: sxx, expect: 3.5, tolerance: 1e-4}
  - {name: stiff, at: [0.5, 0.5, 0.5], material: stiff, quantity: sxx, expect: 14, tolerance: 1e-4}
  - {name: force, quantity: reactionX, support: grip, expect: 4.375, tolerance: 1e-4}
