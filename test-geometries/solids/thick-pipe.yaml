# The same cylinder as a volume: a square is revolved about an axis beside it, and its ends slide.
# Reference: Lame's closed form, as in thick-cylinder.yaml.
format: 1
geometry: square.step
units: mm
materials:
  rubbery: {E: 1000, nu: 0.4999}
solids:
  - {faces: all, revolve: {axis: y, through: [-1, 0, 0], angle: 30}, material: rubbery}
supports:
  - {faces: [start, end], symmetry: true}
  - {edges: [{y: 0}, {y: 1}], fix: [y]}
loads:
  - {edges: {x: 0}, pressure: 1}
accuracy: 2%
probes:
  - {name: bore, at: [0, 0.5, 0], quantity: ux, expect: 1.999967e-3, tolerance: 1%}
  - {name: hoop, at: [0, 0.5, 0], quantity: szz, expect: 1.666667, tolerance: 1%}
