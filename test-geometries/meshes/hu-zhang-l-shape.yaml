# A clamped L, refined towards its inner corner. Reference: reissner-mindlin at an accuracy of 0.1%.
format: 1
geometry: l-shape.step
units: m
geometryUnit: m
materials:
  elastic: {E: 240e3, nu: 0.3}
shells:
  - {faces: all, thickness: 0.1, material: elastic, method: hu-zhang}
supports:
  - {edges: boundary, fix: clamped}
loads:
  - {faces: all, traction: [0, 0, -1]}
probes:
  - {name: middle, at: [-0.5, -0.5, 0], quantity: uz, expect: -1.6462e-4, tolerance: 0.2%}
