# A quarter of a tube's middle surface with radius 100, thickened to a wall of 40 and under inner pressure.
# Reference: Lame's closed form in plane strain, for radii 80 and 120.
format: 1
geometry: ../meshes/quarter-tube.step
units: mm
materials:
  steel: {E: 210 GPa, nu: 0.3}
solids:
  - {faces: all, thicken: 40, material: steel}
supports:
  - {edges: boundary, symmetry: true}
loads:
  - {faces: {near: [56, 150, 56]}, pressure: 10}
accuracy: 2%
probes:
  - {name: bore, at: [80, 150, 0], quantity: ux, expect: 0.0104990, tolerance: 0.1%}
  - {name: hoop, at: [80, 150, 0], quantity: szz, expect: 26, tolerance: 1%}
