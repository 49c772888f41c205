# The die of Hille, Kumar and De Lorenzis (2023), with a sharp lip. The Weissenberg number is 30/s times the relaxation time.
format: 1
geometry: die.step
units: mm
materials:
  melt: {solventViscosity: 1000 Pa*s, polymerViscosity: 8000 Pa*s, relaxationTime: 0}
fluid: {faces: melt, material: melt}
inflow: {edges: {x: -11.4}, speed: 0.5}
walls:
  - {curves: die}
  - {edges: {y: 0}, symmetry: y}
mesh: {layers: 16}
analysis: {type: flow, duration: 3}
pictures: {box: [[-0.8, 0, 0], [2.4, 0.5, 0]]}
probes:
  - {name: swell, at: [1.2, 0, 0], quantity: swellRatio}
  - {name: area, quantity: area, expect: 4.02, tolerance: 1%}
  - {name: feed, quantity: feedForce}
