# Raasch's hook under a shear along its width, on 16 x 80 elements. Reference: 5.02, by Abaqus.
format: 1
geometry: hook.step
units: in
geometryUnit: in
materials:
  elastic: {E: 3300, nu: 0.35}
shells:
  - {faces: all, thickness: 2, material: elastic, method: hu-washizu}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {edges: {near: [97.9615, -16, 10]}, force: [0, 0, 1]}
mesh: {elements: 16}
probes:
  - {name: tip, at: [97.9615, -16, 10], quantity: uz, expect: 5.02, tolerance: 2%}
