# A corner of the channel is pushed down until the walls flow and the load is past its peak. The paper goes on to 2.5 in, which takes 50 steps.
# Reference: the same mesh with full integration, which the paper finds to agree.
format: 1
geometry: channel.step
units: in
geometryUnit: in
materials:
  metal: {E: 1e7, nu: 0.333, yield: 5e3}
shells:
  - {faces: all, thickness: 0.05, material: metal, method: hu-washizu, thicknessPoints: 4}
supports:
  - {edges: {x: 0}, fix: clamped}
  - {name: ram, point: [36, 0, 3], displacement: {z: -0.25}}
mesh: {size: 0.5}
accuracy: off
analysis: {type: nonlinear, steps: 5}
probes:
  - {name: peak, quantity: reactionZ, support: ram, when: min, expect: -76.46, tolerance: 2%}
  - {name: force, quantity: reactionZ, support: ram}
