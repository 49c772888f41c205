# A cantilever of 1 x 1 x 5 under its weight. Reference: Anaya et al. (2018), test 3, which is half as large and so sinks a
# quarter as far, by 0.4704. The moment at the root is that of statics.
format: 1
geometry: square.step
units: m
geometryUnit: m
materials:
  elastic: {E: 1000, nu: 0.3, density: 0.2}
solids:
  - {faces: all, extrude: 5, material: elastic, method: rotation-pressure}
supports:
  - {faces: start, fix: clamped, name: root}
loads:
  - {gravity: [0, -9.8, 0]}
probes:
  - {name: tip, at: [0.5, 0.5, 5], quantity: uy, expect: -1.8816, tolerance: 0.5%}
  - {name: moment, quantity: reactionMomentX, support: root, expect: -24.5, tolerance: 1e-6}
