title: Hit-and-run on a ridge
order: 10
lesson: >-
  Each step picks a line through the current point and proposes a place on it. Long moves survive only when the line
  happens to lie along the ridge. Drag the correlation towards 1 and watch such lines become rare.
covers: [ridge-hit-and-run]
sources: ["Jin, Examples of MCMC Algorithms"]
spec:
  model: |
    rho <- slider(0.9, 0, 0.99)
    x ~ Normal(0, 1)
    y ~ Normal(rho * x, sqrt(1 - rho^2))
  method: hit-and-run
  settings: { scale: 1 }
  warmup: 0
  init: { x: 0, y: 0 }
references:
  - { mean: y, is: 0 }
  - { stat: acceptRate, is: 0.504857, se: 0.003 }
