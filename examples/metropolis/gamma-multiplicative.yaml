title: The Hastings factor matters
order: 9
lesson: >-
  Multiplying by a random factor keeps x positive, but the proposal is no longer symmetric, and the ratio needs the
  factor y/x. Without it the chain looks just as healthy and settles on Gamma(2, 1) instead of Gamma(3, 1). Change the
  scale: no step size cures the bias.
covers: [gamma-multiplicative]
sources: ["Jin, Examples of MCMC Algorithms"]
spec:
  model: x ~ Gamma(3, 1)
  method: multiplicative-walk
  settings: { scale: 1 }
  warmup: 0
  init: { x: 1 }
  label: with y/x
  compare: [{ label: without it, settings: { hastings: false } }]
  view: { step: 1000000000, main: compare-draws, figures: [compare-convergence] }
references:
  - { mean: x, is: 3 }
  - { stat: acceptRate, is: 0.55674, se: 0.003 }
  - { mean: x, is: 2, comparison: 1 }
