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
analysis: {type: modal, modes: 3}
probes: {quantity: frequency, mode: 1}
