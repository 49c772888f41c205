# An eighth of a ball with a nearly incompressible core, from a Gmsh mesh with named groups, under outer pressure.
# Reference: Lame's closed form for two spheres, u = A r + B / r^2.
format: 1
geometry: lined-ball.msh
units: mm
materials:
  gel: {E: 1000, nu: 0.4999}
  plastic: {E: 2000, nu: 0.3}
solids:
  - {volumes: core, material: gel, method: weak-symmetry}
  - {volumes: shell, material: plastic}
supports:
  - {faces: [{x: 0}, {y: 0}, {z: 0}], symmetry: true}
loads:
  - {faces: outside, pressure: 1}
accuracy: off
probes:
  - {name: outside, at: [2, 0, 0], quantity: ux, expect: -3.25112e-4, tolerance: 1%}
  - {name: core, at: [0.3, 0.3, 0.3], quantity: pressure, expect: 1.49925, tolerance: 1%}
