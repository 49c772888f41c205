# A tube standing on the middle of a clamped disc, pushed sideways at its top. Its foot turns with the ring of the plate
# under its wall. Reference: Michell's influence function of the disc, integrated round that ring, and the post as a
# cantilever.
format: 1
geometry: ../cad/clamped-circular-plate.igs
units: mm
materials:
  steel: {E: 210000, nu: 0.3}
shells:
  - {faces: all, thickness: 2, material: steel}
rods:
  - {between: [[0, 0, 0], [0, 0, 200]], material: steel, section: {tube: {diameter: 40, wall: 2}}}
supports:
  - {edges: boundary, fix: clamped}
loads:
  - {point: [0, 0, 200], force: [10, 0, 0]}
probes:
  - {name: top, at: [0, 0, 200], quantity: ux, expect: 0.385316, tolerance: 0.5%}
