# A tether that is stretched by 10 mm, takes its weight, has its end lifted to [50, 0, 280], and then feels a wind that
# grows with the height. Reference: the set-up of Nguyen, Roccia, Schillinger and Gebhardt, section 6.3, with Morison's drag;
# the values are the elastic catenary, and with wind a flexible cable's equations integrated by shooting.
format: 1
units: m
materials:
  kevlar: {E: 81.8 GPa, nu: 0.3, density: 1429}
rods:
  - {between: [[0, 0, 0], [300.01, 0, 0]], length: 300, method: cable, material: kevlar, section: {circle: {diameter: 7 mm}}}
supports:
  - {point: [0, 0, 0], fix: pinned}
  - {name: top, point: [300.01, 0, 0], fix: pinned, displacement: [-250.01, 0, 280], case: lift}
loads:
  - {gravity: [0, 0, -9.81], case: weight}
  - {curves: all, wind: {velocity: [15, 0, 0], profile: [[0, 0], [300, 3]]}, case: wind}
analysis:
  type: nonlinear
  stages: [{apply: weight, steps: 50}, {apply: lift, steps: 400}, {apply: wind, steps: 50}]
probes:
  - {name: calm, at: [300.01, 0, 0], quantity: axialForce, when: {load: 0.9}, expect: 158.074, tolerance: 0.1%}
  - {name: windX, quantity: reactionX, support: top, expect: -458.837, tolerance: 0.1%}
  - {name: windZ, quantity: reactionZ, support: top, expect: 647.121, tolerance: 0.1%}
  - {name: middle, at: [150.005, 0, 0], quantity: x, expect: 62.3707, tolerance: 0.03}
