# A cantilever of slenderness 100, wound into space by a force and a moment that turn with its tip.
# Reference: the set-up of Eugster and Harsch 2023, section 5.1; the values are the rod's equations integrated from the tip.
format: 1
units: m
rods:
  - between: [[0, 0, 0], [1000, 0, 0]]
    method: petrov-galerkin
    element: r12-quadratic
    section: {stiffness: {EA: 100, GA: 50, EI: 833.3333333333, GJ: 833.3333333333}}
supports:
  - {point: [0, 0, 0], fix: clamped}
loads:
  - {point: [1000, 0, 0], moment: [0, 0, 1.308996939], follows: true}
  - {point: [1000, 0, 0], force: [0, 0, 1.308996939e-3], follows: true}
mesh: {elements: 16}
analysis: {type: nonlinear, steps: 10}
probes:
  - {name: x, at: [1000, 0, 0], quantity: x, expect: 534.5509, tolerance: 0.002}
  - {name: y, at: [1000, 0, 0], quantity: y, expect: 589.7677, tolerance: 0.002}
  - {name: z, at: [1000, 0, 0], quantity: z, expect: 371.3988, tolerance: 0.002}
