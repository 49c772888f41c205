# A strand on a bed with waves 0.08 mm deep, after Hille, Kumar and De Lorenzis (2023).
format: 1
geometry: print.step
units: mm
materials:
  melt: {solventViscosity: 1000 Pa*s, polymerViscosity: 8000 Pa*s, relaxationTime: 0.05 s}
fluid: {faces: melt, material: melt}
inflow: {edges: {y: 1.4}, speed: 0.8}
walls:
  - {curves: nozzle}
  - {curves: uneven, substrate: true}
nozzle:
  path: [[0, 0, 0, 0], [2.5, 6, 0, 0]]
analysis: {type: flow, duration: 2.5, frames: 40}
probes:
  - {name: height, at: [3.5, 0, 0], quantity: strandHeight}
  - {name: area, quantity: area, expect: 3.0185, tolerance: 1%}
  - {name: feed, quantity: feedForce}
