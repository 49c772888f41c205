# The same top with a four-hundredth of the stiffness, over half a turn. It sags and nods.
# Reference: the set-up of Eugster and Harsch 2023, section 5.2; the values are from an independent program of that element.
format: 1
units: m
rods:
  - between: [[0, 0, 0], [0.5, 0, 0]]
    method: petrov-galerkin
    section: {stiffness: {EA: 16493.36143, GA: 6185.010537, EI: 41.23340358, GJ: 30.92505268, mass: 251.3274123}}
supports:
  - {point: [0, 0, 0], fix: pinned}
loads:
  - {gravity: [0, 0, -9.81]}
mesh: {elements: 1}
analysis:
  {type: dynamic, nonlinear: true, duration: 1.006076, steps: 100, spin: [157.0796327 rad/s, 0, 3.12262 rad/s], about: [0, 0, 0]}
probes:
  - {name: x1, at: [0.5, 0, 0], quantity: x, when: {time: 0.503038}, expect: -0.0219, tolerance: 0.001}
  - {name: y1, at: [0.5, 0, 0], quantity: y, when: {time: 0.503038}, expect: 0.4827, tolerance: 0.001}
  - {name: z1, at: [0.5, 0, 0], quantity: z, when: {time: 0.503038}, expect: -0.0397, tolerance: 0.001}
  - {name: x2, at: [0.5, 0, 0], quantity: x, expect: -0.4747, tolerance: 0.001}
  - {name: y2, at: [0.5, 0, 0], quantity: y, expect: 0.1112, tolerance: 0.001}
  - {name: z2, at: [0.5, 0, 0], quantity: z, expect: -0.0633, tolerance: 0.001}
