# A quarter of the paper's plate, in which each element solves a plastic cell round a soft ball.
# Reference: the balance of forces.
format: 1
geometry: quarter-plate.step
units: mm
materials:
  concrete: {E: 30500, nu: 0.2, yield: 33, hardening: 305}
  foam: {E: 305, nu: 0.2}
shells:
  - {faces: all, thickness: 50, material: concrete, method: hu-washizu, inclusion: {material: foam, diameter: 35, elements: 4}}
supports:
  - {edges: [{x: 0}, {y: 0}], fix: [z]}
  - {edges: {x: 500}, symmetry: x}
  - {edges: {y: 500}, symmetry: y}
loads:
  - {faces: all, traction: [0, 0, -0.4]}
mesh: {elements: 3}
accuracy: off
analysis: {type: nonlinear, steps: 4}
probes:
  - {name: load, quantity: reactionZ, expect: 1e5, tolerance: 0.01%}
  - {name: centre, at: [500, 500, 0], quantity: uz}
