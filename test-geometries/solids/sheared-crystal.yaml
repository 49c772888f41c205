# The shear test of Blesgen and Amendola, section 5.1: without a yield stress, slip takes up all the shear.
# Reference: closed form, printed there.
format: 1
geometry: square.step
units: mm
materials:
  crystal:
    E: 20909.0909
    nu: 0.0454545
    slip: {direction: [1, 0, 0], normal: [0, 1, 0], coupleModulus: 2e4, curvatureModulus: 100}
solids:
  - {faces: all, extrude: 1, material: crystal}
supports:
  - {faces: all, displacement: [0.25, 0, 0], profile: y, microRotation: [0, 0, 0]}
mesh: {elements: 2}
analysis: {type: nonlinear, steps: 2}
probes:
  - {name: slip, at: [0.5, 0.5, 0.5], quantity: slip, expect: 0.25, tolerance: 1e-5}
  - {name: energy, quantity: strainEnergy, expect: 0, tolerance: 1e-6}
