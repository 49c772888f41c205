# The L-shaped block of Hille, Betsch and Franke, section 6.1: kicked for five seconds, and then in free flight.
# Reference: an independent computation of that scheme on this mesh; the paper has only figures.
format: 1
geometry: l-block.step
units: m
geometryUnit: m
materials:
  rubber: {mooneyRivlin: {a: 831.25, b: 166.25, c: 10000}, density: 100}
solids:
  - {faces: all, extrude: 3, material: rubber, variant: rm-q1q0}
loads:
  - {faces: {y: 10}, force: [256, 512, 768], history: [[0, 0], [2.5, 2.5], [5, 0]]}
  - {faces: {x: 6}, force: [-256, -512, -768], history: [[0, 0], [2.5, 2.5], [5, 0]]}
mesh: {size: 1}
accuracy: off
analysis: {type: dynamic, duration: 10, timeStep: 0.5}
probes:
  - {name: energy, quantity: totalEnergy, expect: 12425.386, tolerance: 0.001%}
  - {name: spin, quantity: angularMomentumX, expect: 34961.41, tolerance: 0.001%}
  - {name: corner, at: [6, 3, 3], quantity: z, when: {time: 6}, expect: -3.19244, tolerance: 1e-4}
