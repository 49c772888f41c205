# Half of a slit die with a 4:1 contraction, from which a Newtonian melt swells. Reference: Poiseuille's profile in the land, the
# area that has flowed in, and the swell of about 1.19 that is known for a plane Newtonian jet.
format: 1
geometry: die.step
units: mm
materials:
  melt: {viscosity: 9000 Pa*s}
fluid: {faces: melt, material: melt}
inflow: {edges: {x: -3.4}, speed: 0.5}
walls:
  - {curves: die}
  - {edges: {y: 0}, symmetry: y}
analysis: {type: flow, duration: 1.2, frames: 24}
probes:
  - {name: swell, at: [0.8, 0, 0], quantity: swellRatio, expect: 1.19, tolerance: 0.03}
  - {name: land, at: [-0.8, 0, 0], quantity: vx, expect: 3, tolerance: 1%}
  - {name: area, quantity: area, expect: 1.7, tolerance: 0.1%}
  - {name: feed, quantity: feedForce}
