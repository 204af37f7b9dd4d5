title: An autoregression forgets its start
order: 30
lesson: >-
  A hundred chains start at 10 and follow x ← r x + noise. With r = 0.9 the fan of paths drifts to 0 and settles at a
  standard deviation of 2.29, whatever the start; no warm-up is dropped, so R-hat objects to the early draws.
  Drag r to 1: the fan widens for ever, and there is no limit to settle on.
covers: [ar1-stationarity]
sources: ["Robert and Casella, Exercises 6.1 and 6.2"]
spec:
  model: r <- slider(0.9, -1, 1, 0.01)
  method: iterate
  settings: { start: x <- 10, step: x <- r * x + rnorm(1) }
  n: 200
  chains: 100
  warmup: 0
  view: { step: 1000000000, main: fan, figures: [lag] }
references:
  - { mean: x, is: 0.45, se: 0.07 }
  - { sd: x, is: 2.294157, se: 0.025, with: { n: 10000, chains: 4, warmup: 100 } }
  - { stat: diagnostics.x.lag1, is: 0.9, se: 0.0022, with: { n: 10000, chains: 4, warmup: 100 } }
  - { warning: rhat, with: { sliders: { r: 1 } } }
