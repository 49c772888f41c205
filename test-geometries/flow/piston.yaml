# A piston speeds up and pushes a slug along a channel with slippery walls. Reference: Poiseuille's profile with Navier's slip b,
# whose peak is (1/4 + b/h) / (1/6 + b/h) of the mean.
format: 1
geometry: channel.step
units: mm
materials:
  paste: {viscosity: 100 Pa*s}
fluid: {faces: fluid, material: paste}
inflow: {edges: {x: 0}, speed: 2, piston: true, history: [[0, 0.5], [0.5, 1]]}
walls:
  - {curves: [bottom, top], slip: 0.1}
mesh: {layers: 12}
analysis: {type: flow, duration: 1, frames: 8, floatEvery: 2}
pictures: {box: [[0, -0.5, 0], [13, 1.5, 0]]}
probes:
  - {name: early, at: [6, 0.5, 0], quantity: v, when: {time: 0.25}, expect: 1.96875, tolerance: 0.5%}
  - {name: peak, at: [6, 0.5, 0], quantity: v, when: max, expect: 2.625, tolerance: 0.5%}
  - {name: area, quantity: area, expect: 10, tolerance: 0.1%}
