title: Doubt widens a prediction
order: 16
lesson: >-
  Next year's failures are Poisson given the rate, but the rate is known only from twenty lifetimes. Mixing over its
  posterior gives a negative binomial count, with more spread than any Poisson of the same mean, and 90% cover takes
  four spares. Lengthen the period, and the doubt about the rate matters more and more.
covers: [spare-components]
sources: ["Bayesian Inference and Computational Methods, Example 1.11"]
spec:
  model: |
    years <- slider(1, 0.5, 20, 0.5)
    total <- 10
    lambda ~ Exponential(0.1)
    total ~ Gamma(20, lambda)  # the sum of 20 exponential lifetimes
  method: predictive
  settings: { future: Poisson(years * lambda), level: 0.9, threshold: 3 }
  view: { step: 1000000000, main: predictive-cdf, figures: [predictive] }
references:
  - { mean: yNew, is: 2.079208 }
  - { exact: yNew, is: 2.079208 }
  - { sd: yNew, is: 1.511645, se: 0.013 }
  - { stat: upperBound.predictive, is: 4 }
  - { stat: exceedance.predictive, is: 0.1652445 }
