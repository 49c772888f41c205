# A thick clamped disc on curved triangles with four fields. Reference: closed form.
format: 1
geometry: disc.step
units: m
geometryUnit: m
materials:
  elastic: {E: 240e3, nu: 0.3}
shells:
  - {faces: all, thickness: 0.1, material: elastic, method: hu-zhang, variant: qfsrm}
supports:
  - {edges: boundary, fix: clamped}
loads:
  - {faces: all, traction: [0, 0, -1]}
mesh: {degree: 4, size: 0.5}
probes:
  - {name: centre, at: [0, 0, 0], quantity: uz, expect: -0.7434375e-3, tolerance: 0.1%}
  - {name: moment, at: [0, 0, 0], quantity: m11, expect: -0.08125, tolerance: 0.1%}
