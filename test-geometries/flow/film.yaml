# A film runs down a belt that moves up. It is sheared so little that plain splines and forward Euler do. Reference: Nusselt's
# surface speed rho g h^2 / 2 eta, less the belt's.
format: 1
geometry: channel.step
units: mm
materials:
  syrup: {viscosity: 1 Pa*s, density: 1000 kg/m3}
fluid: {faces: fluid, material: syrup, along: {y: 0}}
walls:
  - {curves: bottom, velocity: [-2, 0, 0]}
loads:
  - {gravity: [9.81 m/s2, 0, 0]}
mesh: {layers: 16, elements: 20, degree: 3, density: 1, pressure: subdivision}
analysis: {type: flow, duration: 20 ms, frames: 4, scheme: euler, timeStep: 1 ms, floating: false}
probes:
  - {name: surface, at: [5, 1, 0], quantity: vx, expect: 2.905, tolerance: 2%}
