# A stiff bar on a pin, let go from the horizontal. Reference: the rigid pendulum, which passes the vertical after
# K(1/2) sqrt(2L / 3g), with the kinetic energy m g L / 2.
format: 1
units: m
materials:
  steel: {E: 210 GPa, nu: 0.3, density: 7850}
rods:
  - {between: [[0, 0, 0], [1, 0, 0]], material: steel, section: {circle: {diameter: 20 mm}}}
supports:
  - {point: [0, 0, 0], fix: pinned}
loads:
  - {gravity: [0, 0, -9.81]}
mesh: {elements: 2}
analysis: {type: dynamic, nonlinear: true, duration: 0.6, steps: 120}
probes:
  - {name: down, at: [1, 0, 0], quantity: time, when: {x: 0}, expect: 0.483334, tolerance: 0.05%}
  - {name: energy, quantity: kineticEnergy, when: max, expect: 12.0965, tolerance: 0.1%}
