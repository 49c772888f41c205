# A straight rod whose end is brought beside its root and turned, in one step. It stretches, shears, bends and twists.
# Reference: the set-up of Sander 2009, section 7; the values are the Cosserat equations integrated by shooting.
format: 1
units: m
rods:
  - between: [[0, 0, 0], [0, 0, 1]]
    method: geodesic
    section: {stiffness: {EA: 1963, GA: 755, EI: 1.23, GJ: 0.94}}
supports:
  - {name: root, point: [0, 0, 0], fix: clamped}
  - {point: [0, 0, 1], fix: clamped, displacement: [0.5, 0, -1], rotation: [90, 0, 0]}
mesh: {elements: 128}
analysis: {type: nonlinear, steps: 1}
probes:
  - {name: energy, quantity: strainEnergy, expect: 15.854402, tolerance: 0.03%}
  - {name: middle, at: [0, 0, 0.5], quantity: y, expect: 0.236299, tolerance: 0.01%}
  - {name: force, quantity: reactionX, support: root, expect: 20.36249, tolerance: 0.1%}
