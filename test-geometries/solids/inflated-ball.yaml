# A wedge of a hollow rubber ball with radii 1 and 2, whose cavity grows to three times its radius.
# The straight cells of this coarse mesh miss by 1.5%, and those half as long by 0.6%.
# Reference: Faghih Shojaei and Yavari (2019), eq. 4.1. The outer radius becomes the cube root of 8 + 26.
format: 1
geometry: quarter-ring.step
units: mm
materials:
  rubber: {E: 3, nu: 0.5}
solids:
  - {faces: all, revolve: {axis: y, angle: 10}, material: rubber}
supports:
  - {edges: {near: [0.7, 0.7, 0]}, displacement: {x: 2}, profile: x}
  - {edges: {near: [0.7, 0.7, 0]}, displacement: {y: 2}, profile: y}
  - {edges: {near: [0.7, 0.7, 0]}, displacement: {z: 2}, profile: z}
  - {faces: [start, end, {y: 0}], symmetry: true}
mesh: {size: 0.3}
accuracy: off
analysis: {type: nonlinear, steps: 4}
probes:
  - {name: outside, at: [2, 0, 0], quantity: ux, expect: 1.239612, tolerance: 2%}
