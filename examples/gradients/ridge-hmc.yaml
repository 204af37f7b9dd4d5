title: Hamiltonian moves along a ridge
order: 5
featured: true
lesson: >-
  A random push sends the point sliding over the log density, bouncing between the walls of the ridge while it travels
  along it. Energy is nearly conserved, so even a distant end is usually accepted. Raise the step size past 0.45, twice
  the narrow width of the ridge, and every path blows up.
covers: [ridge-hmc]
sources: ["Jin, Metropolis Step and Tuning"]
spec:
  model: |
    rho <- slider(0.95, 0, 0.99)
    x ~ Normal(0, 1)
    y ~ Normal(rho * x, sqrt(1 - rho^2))
  method: hmc
  settings: { stepSize: 0.25, steps: 25, momentum: "c(-1, 1)" }
  n: 2500
  warmup: 0
  init: { x: -1.5, y: -1.55 }
  view: { figures: [trace, autocorrelation] }
references:
  - { path: draws.x.0, is: 0.6091328 }
  - { path: draws.y.0, is: 0.08819468 }
  - { mean: x, is: 0 }
  - { warning: divergences, with: { settings: { stepSize: 0.46 } } }
