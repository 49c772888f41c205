# A quarter of a long rubbery cylinder with radii 1 and 2, under inner pressure. Method and mesh are left to the program.
# Reference: Lame's closed form. At the bore u = (1 + nu) (5 - 2 nu) p / (3 E), and the hoop stress is 5 p / 3.
format: 1
geometry: quarter-ring.step
units: mm
materials:
  rubbery: {E: 1000, nu: 0.4999}
solids:
  - {faces: all, plane: strain, material: rubbery}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
loads:
  - {edges: {near: [0.7, 0.7, 0]}, pressure: 1}
probes:
  - {name: bore, at: [1, 0, 0], quantity: ux, expect: 1.999967e-3, tolerance: 0.5%}
  - {name: hoop, at: [1, 0, 0], quantity: syy, expect: 1.666667, tolerance: 0.5%}
  - {name: mises, at: [1, 0, 0], quantity: vonMises, expect: 2.309401, tolerance: 0.5%}
