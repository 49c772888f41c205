# A quarter of a wide steel strip with a hole, pulled in plane stress.
# Reference: Heywood's fit to Howland's series, K = (2 + 0.9^3) / 0.9 = 3.03 on the gross section.
format: 1
geometry: holed-strip.step
units: mm
materials:
  steel: {E: 210 GPa, nu: 0.3}
solids:
  - {faces: all, plane: stress, thickness: 2, material: steel, method: arnold-winther}
supports:
  - {edges: {x: 0}, symmetry: x}
  - {edges: {y: 0}, symmetry: y}
loads:
  - {edges: {x: 100}, force: [10 kN, 0, 0]}
probes:
  - {name: peak, at: [0, 5, 0], quantity: sxx, expect: 303, tolerance: 0.5%}
