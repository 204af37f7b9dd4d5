title: Only splitting sees opposite trends
order: 2
lesson: >-
  One chain climbs while the other falls, so they have nearly the same mean and variance, and the plain R-hat is content.
  Cut each in half and the four halves disagree at once. Add noise, and see how much it takes to hide the trends.
covers: [crossing-chains]
sources: ["Jin, Gelman-Rubin and Variants"]
spec:
  model: noise <- slider(0, 0, 5)
  method: iterate
  settings:
    start: x <- 0
    step: x <- ifelse(chain == 1, iteration, 9.5 - iteration) + noise * rnorm(1)
  n: 8
  chains: 2
  warmup: 0
  view: { step: 1000000000, main: trace, figures: [halves] }
references:
  - { stat: diagnostics.x.plainRhat, is: 0.9464847 }
  - { stat: diagnostics.x.splitRhat, is: 2 }
