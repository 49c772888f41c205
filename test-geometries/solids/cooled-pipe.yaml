# A quarter of a pipe with radii 1 and 2: its bore is hot, and a film cools its outside.
# Reference: closed form. The resistances are ln 2 / (k pi/2) and 1 / (h pi), in series.
format: 1
geometry: quarter-ring.step
units: m
geometryUnit: m
materials:
  steel: {conductivity: 45 W/(m*K)}
solids:
  - {faces: all, plane: strain, material: steel}
supports:
  - {edges: {near: [0.7, 0.7, 0]}, temperature: 120, name: bore}
loads:
  - {edges: {near: [1.4, 1.4, 0]}, film: {coefficient: 10, ambient: 20}}
analysis: {type: heat}
probes:
  - {name: flow, quantity: heatFlow, support: bore, expect: 2401.71, tolerance: 0.01%}
  - {name: outside, at: [2, 0, 0], quantity: temperature, expect: 96.4488, tolerance: 0.01%}
