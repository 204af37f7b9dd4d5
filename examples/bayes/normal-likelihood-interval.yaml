title: A likelihood interval
order: 9
lesson: >-
  The interval holds the values whose log likelihood is within 1.92 of its maximum. For normal data the log likelihood
  is a parabola, so this is the usual mean ± 1.96 standard errors, and under a flat prior it is the credible interval
  too. Change sigma or the level, or swap Normal for Cauchy and see the three part.
covers: [normal-likelihood-interval]
sources: ["Bayesian Inference and Computational Methods, Example 1.4"]
spec:
  model: |
    sigma <- slider(1, 0.1, 3)
    y <- c(4.2, 5.1, 6.3, 4.8, 5.9, 3.7, 5.5, 6.1, 4.4, 5.0)
    mu ~ Flat()
    y ~ Normal(mu, sigma)
  method: posterior
  view: { step: 1000000000, main: likelihood, figures: [credible-intervals] }
references:
  - { stat: likelihoodInterval, is: [4.480205, 5.719795] }
  - { stat: equalTailed.mu, is: [4.480205, 5.719795] }
  - { stat: mle.mu, is: 5.1, within: 1.0e-6 }
