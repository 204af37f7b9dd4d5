title: Jeffreys' prior
order: 12
lesson: >-
  The prior is worked out from the likelihood, as the square root of the expected information. For a proportion that
  is Beta(1/2, 1/2), which rises at both ends, yet is flat on the arcsine scale, where the information is constant.
  Set the prior to model to compare a flat prior on p, or change the likelihood to Poisson(20 * p).
covers: [jeffreys-binomial]
sources: ["Bayesian Inference and Computational Methods, Example 1.8"]
spec:
  model: |
    carriers <- slider(5, 0, 20, 1)
    p in (0, 1)
    carriers ~ Binomial(20, p)
  method: posterior
  settings: { prior: jeffreys, transform: asin(sqrt(p)) }
  view: { step: 1000000000, main: another-scale, figures: [prior] }
references:
  - { stat: posterior, is: "Beta(5.5, 15.5)" }
  - { stat: mean.p, is: 0.2619048 }
  - { stat: equalTailed.p, is: [0.1023985, 0.4641946] }
  - { stat: posterior, is: "Beta(0.5, 12.5)", with: { model: "y <- 0; p in (0, 1); y ~ Binomial(12, p)" } }
