title: A proposal from the fitted model
order: 15
lesson: >-
  Stopping distance is quadratic in speed, and the proposal is a t density fitted at the mode. The three coefficients
  are so strongly correlated that a fit keeping only their standard errors is almost never accepted. Set Fit to diagonal
  and watch the sampled curves thin out to a few.
covers: [cars-quadratic-mh]
sources: ["Robert and Casella, Example 6.3, Exercises 6.11 and 6.12"]
dataset: cars
spec:
  model: |
    a ~ Flat(); b ~ Flat(); c ~ Flat()
    variance in (0, Inf)
    dist ~ Normal(a + b * speed + c * speed^2, var = variance)
  method: independence
  settings: { df: 10 }
  n: 4000
  warmup: 0
  view: { step: 1000000000, main: regression-curves, figures: [trace, pairs] }
references:
  - { mean: a, is: 2.470138 }
  - { mean: c, is: 0.0999593 }
  - { mean: variance, is: 251.737579 }
  - { sd: b, is: 2.126732, se: 0.02 }
  - { stat: acceptRate, below: 0.05, with: { settings: { fit: diagonal } } }
