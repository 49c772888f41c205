# The electromagnetic modes of a closed can with radius and height 1 m.
# Reference: closed form. TM010 has the wave number 2.404826 per m, and TE111 the root of 1.841184^2 + pi^2.
format: 1
geometry: square.step
units: m
geometryUnit: m
materials:
  vacuum: {permittivity: 1}
solids:
  - {faces: all, revolve: {axis: y}, material: vacuum}
analysis: {type: cavity, modes: 3}
probes:
  - {name: TM010, quantity: frequency, mode: 1, expect: 114.7425 MHz, tolerance: 0.2%}
  - {name: TE111, quantity: frequency, mode: 2, expect: 173.7422 MHz, tolerance: 0.2%}
