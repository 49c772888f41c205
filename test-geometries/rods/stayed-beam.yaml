# A cantilever of 4 m whose tip hangs on a stay from 3 m above its root. Reference: the force method. The stay takes
# 0.6 P / (0.36 + k (5 / EA + 0.64 * 4 / EA')), where k is the beam's own stiffness and EA' its axial one.
format: 1
units: m
rods:
  - {between: [[0, 0, 0], [4, 0, 0]], section: {stiffness: {EA: 1000 MN, GA: 1000 MN, EI: 10 MN*m2, GJ: 10 MN*m2}}}
  - {between: [[0, 0, 3], [4, 0, 0]], method: cable, section: {stiffness: {EA: 10 MN, EI: 1}}}
supports:
  - {point: [0, 0, 0], fix: clamped}
  - {point: [0, 0, 3], fix: pinned}
loads:
  - {point: [4, 0, 0], force: [0, 0, -1 kN]}
probes:
  - {name: stay, at: [2, 0, 1.5], quantity: axialForce, expect: 1008.04, tolerance: 0.1%}
