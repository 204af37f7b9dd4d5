title: One step size for a narrow ridge
order: 2
lesson: >-
  With body mass index uncentred, intercept and slope have correlation −0.985. A step short enough for the width of
  that ridge creeps along its length, as the trace of a shows. Set the step size to auto, so that warm-up learns the
  ridge's shape, or subtract 32 from bmi.
covers: [probit-langevin]
sources: ["Robert and Casella, Example 6.6"]
dataset: pima
spec:
  model: |
    a ~ Flat(); b ~ Flat()
    type ~ Bernoulli(pnorm(a + b * bmi))
  method: mala
  settings: { stepSize: 0.003 }
  n: 2500
  chains: 2
  warmup: 0
  init: { a: -2.543, b: 0.0648 }
  view: { step: 1000000000, main: trace, figures: [autocorrelation] }
references:
  - { stat: acceptRate, is: 0.904, se: 0.008 }
  - { stat: acceptRate, is: 0.106, se: 0.01, with: { settings: { stepSize: 0.01 } } }
  - { warning: low-ess }
  - { exact: a, is: -2.563334 }
  - { mean: b, is: 0.0653349, with: { settings: { stepSize: auto }, warmup: 1000 } }
