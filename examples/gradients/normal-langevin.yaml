title: Langevin steps, tested and untested
order: 1
lesson: >-
  Each proposal drifts up the slope of the log density before noise is added. Accepting them all gives a variance of 4/3
  where the target has 1, and the Metropolis test removes that bias by refusing only 8%. Shorten the step and the two
  histograms come together.
covers: [normal-langevin]
sources: ["Jin, Examples of MCMC Algorithms"]
spec:
  model: x ~ Normal(0, 1)
  method: mala
  settings: { stepSize: 1 }
  estimate: [x^2]
  warmup: 0
  init: { x: 0 }
  label: with the test
  compare: [{ label: without it, settings: { corrected: false } }]
  view: { step: 1000000000, main: compare-draws, figures: [compare-convergence] }
references:
  - { mean: x^2, is: 1 }
  - { stat: acceptRate, is: 0.9208332, se: 0.001 }
  - { mean: x^2, is: 1.333333, comparison: 1 }
