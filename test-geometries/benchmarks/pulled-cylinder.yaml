# An eighth of a cylinder with free ends, pulled out by two forces of 40000.
# Reference: stored Kirchhoff-Love results of the public nligaStruct code, with 1264 elements.
format: 1
geometry: pulled-cylinder.step
units: m
geometryUnit: m
materials:
  elastic: {E: 10.5e6, nu: 0.3125}
shells:
  - {faces: all, thickness: 0.094, material: elastic}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
  - {edges: {z: 0}, symmetry: z}
loads:
  - {point: [0, 0, 4.953], force: [0, 0, 10000]}
mesh: {elements: 12}
analysis: {type: nonlinear, steps: 10}
probes:
  - {name: A0.02, at: [0, 0, 4.953], quantity: uz, when: {load: 0.02}, expect: 0.695, tolerance: 3%}
  - {name: A0.1, at: [0, 0, 4.953], quantity: uz, when: {load: 0.1}, expect: 1.703, tolerance: 3%}
  - {name: A0.2, at: [0, 0, 4.953], quantity: uz, when: {load: 0.2}, expect: 2.071, tolerance: 3%}
  - {name: A0.41, at: [0, 0, 4.953], quantity: uz, when: {load: 0.41}, expect: 2.37, tolerance: 3%}
  - {name: A0.68, at: [0, 0, 4.953], quantity: uz, when: {load: 0.68}, expect: 2.636, tolerance: 3%}
  - {name: A1, at: [0, 0, 4.953], quantity: uz, when: {load: 1}, expect: 2.731, tolerance: 3%}
  - {name: B0.02, at: [4.953, 0, 0], quantity: ux, when: {load: 0.02}, expect: -0.714, tolerance: 3%}
  - {name: B0.1, at: [4.953, 0, 0], quantity: ux, when: {load: 0.1}, expect: -2.217, tolerance: 3%}
  - {name: B0.2, at: [4.953, 0, 0], quantity: ux, when: {load: 0.2}, expect: -2.906, tolerance: 3%}
  - {name: B0.41, at: [4.953, 0, 0], quantity: ux, when: {load: 0.41}, expect: -3.466, tolerance: 3%}
  - {name: B0.68, at: [4.953, 0, 0], quantity: ux, when: {load: 0.68}, expect: -4.368, tolerance: 3%}
  - {name: B1, at: [4.953, 0, 0], quantity: ux, when: {load: 1}, expect: -4.552, tolerance: 3%}
  - {name: C0.02, at: [4.953, 5.175, 0], quantity: ux, when: {load: 0.02}, expect: -0.72, tolerance: 3%}
  - {name: C0.1, at: [4.953, 5.175, 0], quantity: ux, when: {load: 0.1}, expect: -2.294, tolerance: 3%}
  - {name: C0.2, at: [4.953, 5.175, 0], quantity: ux, when: {load: 0.2}, expect: -3.106, tolerance: 3%}
  - {name: C0.41, at: [4.953, 5.175, 0], quantity: ux, when: {load: 0.41}, expect: -3.646, tolerance: 3%}
  - {name: C0.68, at: [4.953, 5.175, 0], quantity: ux, when: {load: 0.68}, expect: -3.399, tolerance: 3%}
  - {name: C1, at: [4.953, 5.175, 0], quantity: ux, when: {load: 1}, expect: -3.281, tolerance: 3%}
