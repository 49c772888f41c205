# The paper's rubber cylinder, pulled and pinched, at a load factor of 27. Reference: the balance of forces.
format: 1
geometry: quarter-tube.step
units: mm
materials:
  rubber: {model: neo-hooke, E: 6.33305, nu: 0.498946}
shells:
  - {faces: all, thickness: 5, material: rubber, method: hu-washizu, thicknessPoints: 2}
supports:
  - {name: end, edges: {y: 300}, fix: clamped}
  - {edges: {x: 0}, symmetry: x}
  - {edges: {z: 0}, symmetry: z}
loads:
  - {edges: {y: 0}, lineLoad: [0, -2.7, 0]}
  - {point: [0, 0, 100], force: [0, 0, -6.75]}
mesh: {elements: 16}
analysis: {type: nonlinear, steps: 2}
probes:
  - {name: pull, quantity: reactionY, support: end, expect: 424.115, tolerance: 0.1%}
  - {name: pinch, at: [0, 0, 100], quantity: uz}
