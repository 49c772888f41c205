format: 1
geometry: bar.step
units: mm
materials:
  steel: {E: 210 GPa, nu: 0, density: 7850 kg/m3}
shells:
  - {faces: all, thickness: 4, material: steel, direction: [1, 0, 0]}
supports:
  - {name: root, edges: {x: 0}, fix: pinned, rotationSpring: 50 kN*m/m}
loads:
  - {case: dead, gravity: [0, 0, -1 g]}
  - {case: tip, edges: {x: 400}, force: [0, 0, -3]}
combinations:
  both: {dead: 1.35, tip: 1.5}
analysis: {type: static, case: both}
accuracy: 0.2%
sweep:
  shells.0.thickness: 3..5
probes:
  - {name: tip, at: [400, 20, 0], quantity: uz, case: tip, expect: -1.668571, tolerance: 0.1%, recorded: true}
  - {name: moment, quantity: reactionMomentY, support: root}
  - {name: bending, at: [200, 20, 0], quantity: m11}
