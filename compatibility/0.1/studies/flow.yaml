format: 1
geometry: channel.step
units: mm
materials:
  paste: {viscosity: 100 Pa*s}
fluid: {faces: fluid, material: paste}
inflow: {edges: {x: 0}, speed: 2, piston: true, history: [[0, 0.5], [0.5, 1]]}
walls:
  - {curves: [bottom, top], slip: 0.1}
accuracy: off
mesh: {layers: 6}
analysis: {type: flow, duration: 1, frames: 2, floatEvery: 2}
pictures: {box: [[0, -0.5, 0], [13, 1.5, 0]]}
probes:
  - {name: peak, at: [6, 0.5, 0], quantity: v, when: max}
  - {name: area, quantity: area}
