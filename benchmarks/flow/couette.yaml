# 25 turns of Taylor-Couette flow on the mesh of Hille, Kumar and De Lorenzis (2023). With a relaxation time of 0 it is Newtonian.
format: 1
geometry: ../../test-geometries/flow/couette.step
units: m
materials:
  solution: {solventViscosity: 0.5 Pa*s, polymerViscosity: 1.5 Pa*s, relaxationTime: 0.1 s}
fluid: {faces: fluid, material: solution}
walls:
  - {curves: outer, spin: [0, 0, 7.5 rad/s]}
  - {curves: inner}
mesh: {degree: 2, layers: 24, elements: 36}
accuracy: off
# At the default of 2% the rows drift, and the error doubles in 25 turns, to 0.035%.
analysis: {type: flow, duration: 20.943951, frames: 100, tolerance: 1%}
probes:
  - {name: middle, at: [0, 0.15, 0], quantity: vx, expect: -0.833333, tolerance: 1%}
