# A spinning elastic top on a pin, over one turn of its precession. It is stiff enough to move almost as a rigid one.
# Reference: the set-up of Eugster and Harsch 2023, section 5.2; the values are the steady precession of a rigid top.
format: 1
units: m
rods:
  - between: [[0, 0, 0], [0.5, 0, 0]]
    method: petrov-galerkin
    section: {stiffness: {EA: 6597344.573, GA: 2474004.215, EI: 16493.36143, GJ: 12370.02107, mass: 251.3274123}}
supports:
  - {point: [0, 0, 0], fix: pinned}
loads:
  - {gravity: [0, 0, -9.81]}
mesh: {elements: 1}
analysis:
  {type: dynamic, nonlinear: true, duration: 2.012152, steps: 200, spin: [157.0796327 rad/s, 0, 3.12262 rad/s], about: [0, 0, 0]}
probes:
  - {name: quarter, at: [0.5, 0, 0], quantity: y, when: {time: 0.503038}, expect: 0.5, tolerance: 0.001}
  - {name: round, at: [0.5, 0, 0], quantity: y, expect: 0, tolerance: 0.001}
  - {name: lowest, at: [0.5, 0, 0], quantity: z, when: min, expect: 0, tolerance: 0.001}
