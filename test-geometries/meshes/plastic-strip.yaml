# A strip is pulled to five times its yield strain. Reference: the yield stress times the section.
format: 1
geometry: strip.step
units: in
geometryUnit: in
materials:
  metal: {E: 1e7, nu: 0.333, yield: 5e3}
shells:
  - {faces: all, thickness: 0.05, material: metal, method: hu-washizu, thicknessPoints: 4}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {faces: all, fix: [z]}
  - {name: grip, edges: {x: 10}, displacement: {x: 0.025}}
mesh: {elements: 2}
analysis: {type: nonlinear, steps: 10}
probes:
  - {name: force, quantity: reactionX, support: grip, expect: 250, tolerance: 0.5%}
  - {name: stress, at: [5, 0.5, 0], quantity: vonMises, expect: 5000, tolerance: 0.1%}
