title: Which acceptance rate is best?
order: 3
lesson: >-
  The walk is repeated over a range of scales. Acceptance falls all the way, but the effective sample size peaks in the
  middle, where a little over 40% of the moves are accepted. A rate of 16% is far better than one of 98%. Try normal or
  Cauchy steps, and see how little the best rate changes.
covers: [walk-acceptance-rates]
sources: ["Robert and Casella, Example 6.10 and Exercise 6.14"]
spec:
  model: x ~ Normal(0, 1)
  method: random-walk
  settings: { scale: 3.75, increment: uniform }
  chains: 2
  warmup: 0
  init: { x: 0 }
  sweep: { over: settings.scale, values: "10^seq(-1, 2, by = 0.2)" }
  view: { step: 1000000000, main: sweep, figures: [autocorrelation] }
references:
  - { stat: acceptRate, is: 0.413, se: 0.004 }
  - { path: sweep.outcomes.acceptRate.0, is: 0.980057, se: 0.003 }
  - { path: sweep.outcomes.acceptRate.5, is: 0.804583, se: 0.003 }
  - { path: sweep.outcomes.acceptRate.10, is: 0.159577, se: 0.003 }
  - { stat: acceptRate, is: 0.25, se: 0.0035, with: { settings: { scale: 3.510446, increment: cauchy } } }
  - { stat: acceptRate, is: 0.25, se: 0.0035, with: { settings: { scale: 5.087447, increment: laplace } } }
