# A thin beam with a quarter turn, on 4 x 24 elements. Reference: MacNeal and Harder's values.
format: 1
geometry: twisted-beam.step
units: in
geometryUnit: in
materials:
  elastic: {E: 29e6, nu: 0.22}
shells:
  - {faces: all, thickness: 0.0032, material: elastic, method: hu-washizu}
supports:
  - {edges: {x: 0}, fix: clamped}
loads:
  - {case: along, edges: {x: 12}, force: [0, 0, 1e-6]}
  - {case: across, edges: {x: 12}, force: [0, 1e-6, 0]}
mesh: {elements: 4}
probes:
  - {name: along, case: along, at: [12, 0, 0], quantity: uz, expect: 0.005256, tolerance: 3%}
  - {name: across, case: across, at: [12, 0, 0], quantity: uy, expect: 0.001294, tolerance: 3%}
