# A nozzle lays a strand of an Oldroyd-B melt on a flat bed. Reference: the area that has flowed in, and the height that is the flow
# rate over the nozzle's speed.
format: 1
geometry: print.step
units: mm
materials:
  melt: {solventViscosity: 1000 Pa*s, polymerViscosity: 8000 Pa*s, relaxationTime: 0.05 s}
fluid: {faces: melt, material: melt}
inflow: {edges: {y: 1.4}, speed: 0.8}
walls:
  - {curves: nozzle}
  - {curves: bed, substrate: true}
nozzle:
  path: [[0, 0, 0, 0], [2, 4.8, 0, 0]]
mesh: {layers: 8}
analysis: {type: flow, duration: 2, frames: 24}
probes:
  - {name: height, at: [2.6, 0, 0], quantity: strandHeight, expect: 0.333333, tolerance: 3%}
  - {name: area, quantity: area, expect: 2.6185, tolerance: 0.1%}
  - {name: feed, quantity: feedForce}
