title: A table that is too short
order: 5
lesson: >-
  To save time, this Poisson sampler searches only the values within a window around the mean. Everything beyond piles
  up on the window's two ends, as the ends of the Q-Q plot show. Narrow the window to 20 and the piles stand out in the
  histogram too.
covers: [poisson-window]
sources: ["Robert and Casella, Example 2.5"]
spec:
  model: |
    reach <- slider(30, 10, 50, 1)
    table <- ppois((100 - reach):(100 + reach), 100)
    x ~ Poisson(100)
  method: inverse-transform
  settings: { quantile: 100 - reach + sum(table < u) }
  estimate: ["x == 70", "x == 131"]
  n: 100000
  view: { step: 1000000000, main: qq, figures: [distribution] }
references:
  - { mean: "x == 70", is: 0.000971444 }
  - { exact: "x == 70", is: 0.000310561 }
  - { mean: "x == 131", is: 0.00170684 }
  - { warning: wrong-quantile }
