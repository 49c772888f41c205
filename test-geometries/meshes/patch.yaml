# The patch tests of stretching and of bending, on five distorted faces. Reference: the even states that the loads stand for.
format: 1
geometry: patch.step
units: m
geometryUnit: m
materials:
  elastic: {E: 1e9, nu: 0.3}
shells:
  - {faces: all, thickness: 0.1, material: elastic, method: hu-washizu, direction: [1, 0, 0]}
supports:
  - {point: [0, 0, 0], fix: pinned}
  - {point: [40, 0, 0], fix: [y, z]}
  - {point: [0, 20, 0], fix: [z]}
loads:
  - {case: pull, edges: {x: 40}, lineLoad: [1, 0, 0]}
  - {case: pull, edges: {x: 0}, lineLoad: [-1, 0, 0]}
  - {case: bend, edges: [{x: 40}, {y: 20}], lineMoment: [-1e-3, 1e-3, 0]}
  - {case: bend, edges: [{x: 0}, {y: 0}], lineMoment: [1e-3, -1e-3, 0]}
mesh: {elements: 1}
accuracy: off
probes:
  - {name: n11, case: pull, at: [17, 12, 0], quantity: n11, expect: 1, tolerance: 1e-9}
  - {name: n12, case: pull, at: [17, 12, 0], quantity: n12, expect: 0, tolerance: 1e-9}
  - {name: m11, case: bend, at: [17, 12, 0], quantity: m11, expect: 1e-3, tolerance: 1e-12}
  - {name: m22, case: bend, at: [17, 12, 0], quantity: m22, expect: 1e-3, tolerance: 1e-12}
  - {name: m12, case: bend, at: [17, 12, 0], quantity: m12, expect: 1e-3, tolerance: 1e-12}
