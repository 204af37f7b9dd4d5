title: A path that picks its own length
order: 6
featured: true
lesson: >-
  NUTS doubles its path, forwards or backwards at random, until the ends begin to approach each other, and then moves
  to one of its points. There is no number of steps to choose. Halve the step size and the trees grow one level deeper,
  to cover the same distance.
covers: [ridge-nuts]
sources: ["Jin, No-U-Turn", "Hoffman and Gelman (2014)"]
spec:
  model: |
    rho <- slider(0.95, 0, 0.99)
    x ~ Normal(0, 1)
    y ~ Normal(rho * x, sqrt(1 - rho^2))
  method: nuts
  settings: { stepSize: 0.1, momentum: "c(1, 0.5)" }
  estimate: [x > 0 & y > 0]
  n: 2500
  seed: 4
  warmup: 0
  init: { x: -1.5, y: -1.55 }
references:
  - { mean: x > 0 & y > 0, is: 0.4494587 }
  - { mean: x > 0 & y > 0, is: 0.4494587, with: { settings: { selection: slice } } }
  - { stat: divergences, is: 0 }
