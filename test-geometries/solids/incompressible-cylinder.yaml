# The thick cylinder at a Poisson's ratio of exactly 1/2. Reference: Lame's closed form, as in thick-cylinder.yaml.
format: 1
geometry: quarter-ring.step
units: mm
materials:
  rubber: {E: 1000, nu: 0.5}
solids:
  - {faces: all, plane: strain, material: rubber, method: weak-symmetry}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y, name: cut}
loads:
  - {edges: {near: [0.7, 0.7, 0]}, pressure: 1}
probes:
  - {name: bore, at: [1, 0, 0], quantity: ux, expect: 2e-3, tolerance: 0.1%}
  - {name: hoop, at: [1, 0, 0], quantity: syy, expect: 1.666667, tolerance: 0.1%}
  - {name: cut, quantity: reactionY, support: cut, expect: -1, tolerance: 1e-6}
