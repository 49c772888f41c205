# A strip of the paper's rubber is stretched to twice its length. Reference: closed form, a nominal stress of 3.6963.
format: 1
geometry: strip.step
units: mm
materials:
  rubber: {model: neo-hooke, E: 6.33305, nu: 0.498946}
shells:
  - {faces: all, thickness: 1, material: rubber, method: hu-washizu, thicknessPoints: 2}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {faces: all, fix: [z]}
  - {name: grip, edges: {x: 10}, displacement: {x: 10}}
mesh: {elements: 2}
analysis: {type: nonlinear}
probes:
  - {name: force, quantity: reactionX, support: grip, expect: 3.6963, tolerance: 0.01%}
