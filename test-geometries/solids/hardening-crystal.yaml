# The sheared crystal with a yield stress and hardening. The faces turn with the elastic part e of the shear of 0.1.
# Reference: closed form. With T = sqrt(4 + e^2), the stress (2 mu (T - 1) + lambda (T - 2)) e / T is 500 + 2000 slip.
format: 1
geometry: square.step
units: mm
materials:
  crystal:
    E: 20909.0909
    nu: 0.0454545
    slip:
      {direction: [1, 0, 0], normal: [0, 1, 0], coupleModulus: 2e4, curvatureModulus: 100, yield: 500, hardening: 1000}
solids:
  - {faces: all, extrude: 1, material: crystal}
supports:
  - {faces: all, displacement: [0.1, 0, 0], profile: y, microRotation: [0, 0, -1.67002]}
mesh: {elements: 2}
analysis: {type: nonlinear, steps: 1}
probes:
  - {name: slip, at: [0.5, 0.5, 0.5], quantity: slip, expect: 0.041689, tolerance: 2e-5}
  - {name: stress, at: [0.5, 0.5, 0.5], quantity: sxy, expect: 583.38, tolerance: 0.1%}
