# The thick twisted beam under a sudden force, by central differences.
# Reference: 1.85 to 2.05 times MacNeal and Harder's static 0.005424.
format: 1
geometry: twisted-beam.step
units: in
geometryUnit: in
materials:
  elastic: {E: 29e6, nu: 0.22, density: 2.5e-4}
shells:
  - {faces: all, thickness: 0.32, material: elastic, method: hu-washizu}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {edges: {x: 12}, force: [0, 0, 1]}
mesh: {elements: 2}
accuracy: off
analysis: {type: dynamic, scheme: explicit, duration: 6 ms, timeStep: 0.1 ms}
probes:
  - {name: peak, at: [12, 0, 0], quantity: uz, when: max, expect: 0.010577, tolerance: 0.000542}
