# Cook's membrane in plane strain, on 32 x 32 cells: example 2 of Harper et al. (2020).
# Reference: an independent computation of that method on this mesh; the paper has only a figure.
format: 1
geometry: ../meshes/cook.step
units: m
geometryUnit: m
materials:
  elastic: {E: 1, nu: 0.4999}
solids:
  - {faces: all, plane: strain, material: elastic, method: enriched-q1}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {edges: {x: 48}, force: [0, 1, 0]}
mesh: {elements: 32}
probes:
  - {name: middle, at: [48, 52, 0], quantity: uy, expect: 18.497, tolerance: 0.2%}
  - {name: tip, at: [48, 60, 0], quantity: uy, expect: 19.456, tolerance: 0.2%}
