# An Oldroyd-B fluid between two cylinders, for two turns of the outer one. Reference: the closed form of Taylor-Couette flow, with
# the pressure 2 eta_p lambda beta^2 / r^4 less its mean.
format: 1
geometry: couette.step
units: m
materials:
  solution: {solventViscosity: 0.5 Pa*s, polymerViscosity: 1.5 Pa*s, relaxationTime: 0.1 s}
fluid: {faces: fluid, material: solution}
walls:
  - {curves: outer, spin: [0, 0, 7.5 rad/s]}
  - {curves: inner}
mesh: {layers: 16, elements: 36}
analysis: {type: flow, duration: 1.6755, frames: 24}
probes:
  - {name: middle, at: [0, 0.15, 0], quantity: vx, expect: -0.833333, tolerance: 0.5%}
  - {name: inside, at: [0.1125, 0, 0], quantity: pressure, expect: 11.2289, tolerance: 5%}
  - {name: outside, at: [0.1875, 0, 0], quantity: pressure, expect: -5.07274, tolerance: 5%}
  - {name: area, quantity: area, expect: 0.0942478, tolerance: 0.1%}
