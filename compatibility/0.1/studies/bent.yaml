format: 1
geometry: bar.step
units: mm
materials:
  steel: {E: 210 GPa, nu: 0}
shells: {faces: all, thickness: 1, material: steel, method: reissner-mindlin}
supports: {edges: {x: 0}, fix: clamped}
loads: {edges: {x: 400}, force: [0, 0, -2]}
mesh: {degree: 4, elements: 4}
accuracy: off
analysis: {type: nonlinear, steps: 4}
probes:
  - {name: half, at: [400, 20, 0], quantity: uz, when: {load: 0.5}}
  - {name: full, at: [400, 20, 0], quantity: uz}
