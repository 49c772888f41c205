# Sound in a square pipe that is closed at one end and open at the other. Reference: closed form, c / (4 L) and three times that.
format: 1
geometry: square.step
units: m
geometryUnit: cm
materials:
  air: {soundSpeed: 343}
solids:
  - {faces: all, extrude: 0.25, material: air}
supports:
  - {faces: end, wall: open}
analysis: {type: cavity, modes: 2}
probes:
  - {quantity: frequency, mode: 1, expect: 343, tolerance: 0.01%}
  - {quantity: frequency, mode: 2, expect: 1029, tolerance: 0.01%}
