title: Geweke's test on sound chains
order: 3
lesson: >-
  Geweke's z compares the mean of a chain's first tenth with that of its last half. These forty chains are stationary
  from the start, so their scores should look standard normal. Scores that treat the draws as independent are over four
  times too wide, and condemn two chains in three. Drag the memory to 0 and the two agree.
covers: [geweke-autoregression]
sources: ["Jin, Geweke"]
spec:
  model: memory <- slider(0.9, 0, 0.99, 0.01)
  method: iterate
  settings: { start: x <- rnorm(1), step: "x <- memory * x + rnorm(1, 0, sqrt(1 - memory^2))" }
  chains: 40
  warmup: 0
  view: { step: 1000000000, main: geweke-scores, figures: [geweke] }
references:
  - { mean: x, is: 0 }
  - { stat: diagnostics.x.gewekeAlarms, is: 0.05, se: 0.035 }
  - { stat: diagnostics.x.naiveAlarms, is: 0.6516264, se: 0.075 }
