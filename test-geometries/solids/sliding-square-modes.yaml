# A square that slides along its four sides, in plane strain.
# Reference: closed form. Shear waves have f = cs sqrt(m^2 + n^2) / (2 L) with m, n >= 1, and cs is 1 m/s here.
format: 1
geometry: square.step
units: m
geometryUnit: m
materials:
  rubber: {E: 3, nu: 0.5, density: 1}
solids:
  - {faces: all, plane: strain, material: rubber}
supports:
  - {edges: boundary, symmetry: true}
analysis: {type: modal, modes: 4}
probes:
  - {quantity: frequency, mode: 1, expect: 0.707107, tolerance: 0.01%}
  - {quantity: frequency, mode: 2, expect: 1.118034, tolerance: 0.01%}
  - {quantity: frequency, mode: 3, expect: 1.118034, tolerance: 0.01%}
  - {quantity: frequency, mode: 4, expect: 1.414214, tolerance: 0.01%}
