format: 1
geometry: portal-frame.step
units: m
materials:
  steel: {E: 2.1e11, nu: 0.3, density: 7850}
rods:
  - {curves: all, material: steel, section: {rectangle: {width: 0.03, height: 0.05}}, up: [1, 0, 1]}
supports:
  - {point: [0, 0, 0], fix: clamped}
  - {point: [4, 0, 0], fix: clamped}
loads: {point: [0, 0, 3], force: [500, 0, 0], history: [[0, 0], [0.1, 1]]}
analysis: {type: dynamic, duration: 0.2, steps: 100, frames: 2}
accuracy: off
probes: {name: sway, at: [0, 0, 3], quantity: ux, when: max}
