# A plate on three simple supports with a rod along its fourth edge, on quadrilaterals.
# Reference: reissner-mindlin with an estimated error of 0.01%.
format: 1
geometry: ../rods/stiffened-plate.step
units: mm
materials:
  steel: {E: 210000, nu: 0.3}
shells:
  - {faces: all, thickness: 4, material: steel, method: hu-washizu}
rods:
  - {edges: {y: 600}, material: steel, section: {circle: {diameter: 20}}}
supports:
  - {edges: [{x: 0}, {x: 1000}, {y: 0}], fix: pinned}
loads:
  - {faces: all, traction: [0, 0, -0.0005]}
mesh: {size: 20}
probes:
  - {name: rod, at: [500, 600, 0], quantity: uz, expect: -0.84128, tolerance: 0.5%}
  - {name: centre, at: [500, 300, 0], quantity: uz, expect: -0.79272, tolerance: 0.5%}
