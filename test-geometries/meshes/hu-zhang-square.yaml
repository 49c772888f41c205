# A clamped square with D = 1, under the load of Chinosi and Lovadina.
# Reference: their closed form, with its shear term.
format: 1
geometry: unit-square.step
units: m
geometryUnit: m
materials:
  elastic: {E: 10920, nu: 0.3}
shells:
  - {faces: all, thickness: 0.1, material: elastic, method: hu-zhang}
supports:
  - {edges: boundary, fix: clamped}
loads:
  - faces: all
    traction: [0, 0, 1]
    profile: >-
      12 * (y*(y - 1) * (5*x^2 - 5*x + 1) * (2*y^2*(y - 1)^2 + x*(x - 1) * (5*y^2 - 5*y + 1))
      + x*(x - 1) * (5*y^2 - 5*y + 1) * (2*x^2*(x - 1)^2 + y*(y - 1) * (5*x^2 - 5*x + 1)))
mesh: {degree: 4, elements: 8}
probes:
  - {name: centre, at: [0.5, 0.5, 0], quantity: uz, expect: 9.254092e-5, tolerance: 0.5%}
  - {name: moment, at: [0.5, 0.5, 0], quantity: m11, expect: 2.539063e-3, tolerance: 0.5%}
