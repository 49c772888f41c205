# An annular plate, clamped on one side of a slit and lifted on the other. The slit is 0.01 degrees wide, so that it is
# not joined.
# Reference: Sze, Liu and Lo 2004, table 4a.
format: 1
geometry: slit-plate.step
units: m
geometryUnit: m
materials:
  elastic: {E: 21e6, nu: 0}
shells:
  - {faces: all, thickness: 0.03, material: elastic}
supports:
  - {edges: {near: [8, 0.1, 0]}, fix: clamped}
loads:
  - {edges: {near: [8, -0.1, 0]}, lineLoad: [0, 0, 0.8]}
mesh: {size: 1.3}
analysis: {type: nonlinear, steps: 10}
probes:
  - {name: A0.05, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.05}, expect: 2.455, tolerance: 2%}
  - {name: A0.1, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.1}, expect: 4.277, tolerance: 2%}
  - {name: A0.2, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.2}, expect: 6.725, tolerance: 2%}
  - {name: A0.3, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.3}, expect: 8.34, tolerance: 2%}
  - {name: A0.4, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.4}, expect: 9.529, tolerance: 2%}
  - {name: A0.5, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.5}, expect: 10.468, tolerance: 2%}
  - {name: A0.6, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.6}, expect: 11.257, tolerance: 2%}
  - {name: A0.7, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.7}, expect: 11.97, tolerance: 2%}
  - {name: A0.8, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.8}, expect: 12.642, tolerance: 2%}
  - {name: A0.9, at: [6, -0.0011, 0], quantity: uz, when: {load: 0.9}, expect: 13.282, tolerance: 2%}
  - {name: A1, at: [6, -0.0011, 0], quantity: uz, when: {load: 1}, expect: 13.891, tolerance: 2%}
  - {name: B0.05, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.05}, expect: 3.37, tolerance: 2%}
  - {name: B0.1, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.1}, expect: 5.876, tolerance: 2%}
  - {name: B0.2, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.2}, expect: 9.16, tolerance: 2%}
  - {name: B0.3, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.3}, expect: 11.213, tolerance: 2%}
  - {name: B0.4, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.4}, expect: 12.661, tolerance: 2%}
  - {name: B0.5, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.5}, expect: 13.768, tolerance: 2%}
  - {name: B0.6, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.6}, expect: 14.674, tolerance: 2%}
  - {name: B0.7, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.7}, expect: 15.469, tolerance: 2%}
  - {name: B0.8, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.8}, expect: 16.202, tolerance: 2%}
  - {name: B0.9, at: [10, -0.0018, 0], quantity: uz, when: {load: 0.9}, expect: 16.886, tolerance: 2%}
  - {name: B1, at: [10, -0.0018, 0], quantity: uz, when: {load: 1}, expect: 17.528, tolerance: 2%}
