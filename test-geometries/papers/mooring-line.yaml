# A mooring line on the seabed, whose end is pulled up in a current over 10 s and then left to settle. It weighs 2.46 kN/m
# under water. Reference: the set-up of Nguyen, Roccia, Schillinger and Gebhardt, section 6.4, which prints no fairlead
# load; the values are a flexible cable's statics under 2 MN along and 1 MN up, integrated by shooting.
format: 1
units: m
materials:
  line: {E: 5.6e10, nu: 0.3, density: 16796.35}
rods:
  - between: [[0, 0, 0], [627, 0, 0]]
    method: cable
    continuity: 1
    outliers: removed
    material: line
    section: {circle: {diameter: 0.1422832}}
supports:
  - {point: [0, 0, 0], fix: pinned}
  - {curves: all, seabed: {level: 0, gap: 0.5}}
loads:
  - {gravity: [0, 0, -9.81]}
  - {curves: all, buoyancy: {density: 1025}}
  - curves: all
    current:
      velocity: [2, 0, 0]
      profile: [[0, 0], [2, 0.1655], [5, 0.3716], [10, 0.6419], [20, 1.0296], [35, 1.4231], [50, 1.7047], [75, 2.0477], [100, 2.3026]]
  - {point: [627, 0, 0], force: [2 MN, 0, 1 MN], history: [[0, 0], [10, 1]]}
mesh: {degree: 3, elements: 40}
analysis: {type: dynamic, duration: 60, timeStep: 0.02}
probes:
  - {name: x, at: [627, 0, 0], quantity: x, expect: 614.076, tolerance: 1%}
  - {name: z, at: [627, 0, 0], quantity: z, expect: 91.658, tolerance: 1%}
