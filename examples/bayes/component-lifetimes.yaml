title: A weak prior lets the data decide
order: 5
lesson: >-
  Twenty components lasted 10 years in all, so the likelihood peaks at a failure rate of 2. The exponential prior is
  nearly level there, and the posterior lies almost on the likelihood. Raise alpha, which acts as extra years without
  a failure, until the prior pulls the posterior away.
covers: [component-lifetimes]
sources: ["Bayesian Inference and Computational Methods, Example 1.2"]
spec:
  model: |
    alpha <- slider(0.1, 0.01, 10)
    total <- 10
    lambda ~ Exponential(alpha)
    total ~ Gamma(20, lambda)  # the sum of 20 exponential lifetimes
  method: posterior
  view: { step: 1000000000 }
references:
  - { stat: posterior, is: "Gamma(21, 10.1)" }
  - { stat: mean.lambda, is: 2.079208 }
  - { stat: equalTailed.lambda, is: [1.287062, 3.058255] }
  - { stat: mle.lambda, is: 2, within: 1.0e-6 }
