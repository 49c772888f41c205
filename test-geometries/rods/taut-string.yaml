# A wire that is 0.1% shorter than its span, under water. It carries the water that it displaces along.
# Reference: the string's frequencies, sqrt(T / m) / 2L, with the tension EA / 999 and the added mass in m.
format: 1
units: m
rods:
  - between: [[0, 0, 0], [10, 0, 0]]
    length: 9.99
    method: cable
    section: {stiffness: {EA: 9.99 MN, EI: 0.01, mass: 0.5, diameter: 20 mm}}
supports:
  - {point: [0, 0, 0], fix: pinned}
  - {point: [10, 0, 0], fix: pinned}
loads:
  - {curves: all, current: {velocity: [0, 0, 0], density: 1000}}
analysis: {type: modal, modes: 4}
probes:
  - {name: first, mode: 1, quantity: frequency, expect: 5.54412, tolerance: 0.01%}
  - {name: second, mode: 3, quantity: frequency, expect: 11.08824, tolerance: 0.01%}
