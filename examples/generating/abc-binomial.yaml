title: Inference by matching simulated data
order: 37
lesson: >-
  Draw a chance from the prior, toss ten coins with it, and keep it if the heads are close to the three that were seen.
  With a tolerance of 0 the draws are exactly the posterior. Each step up keeps more proposals, and spreads the
  histogram towards the prior.
covers: [abc-binomial]
sources: ["Robert and Casella, §2.3, Exercise 2.9"]
spec:
  model: |
    epsilon <- slider(1, 0, 7, 1)
    theta ~ Uniform(0, 1)
    heads ~ Binomial(10, theta)
  data: { heads: 3 }
  method: abc-rejection
  settings: { tolerance: epsilon }
  n: 10000
references:
  - { stat: acceptRate, is: 0.272727, se: 0.0024 }
  - { sd: theta, is: 0.146176, se: 0.001 }
  - { stat: acceptRate, is: 0.090909, se: 0.0009, with: { sliders: { epsilon: 0 } } }
  - { sd: theta, is: 0.130744, se: 0.0009, with: { sliders: { epsilon: 0 } } }
  - { exact: theta, is: 0.333333 }
