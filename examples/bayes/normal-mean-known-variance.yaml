title: Precisions add
order: 7
lesson: >-
  The posterior precision is the prior's plus that of the data, and the posterior mean weights the two means by those
  precisions. Shrink the prior variance and the posterior slides from the data's 5.1 towards the prior's 3; widen it
  and the posterior becomes the likelihood.
covers: [normal-mean-known-variance]
sources: ["Bayesian Inference and Computational Methods, Example 1.7"]
spec:
  model: |
    priorVariance <- slider(4, 0.02, 10)
    y <- c(4.2, 5.1, 6.3, 4.8, 5.9, 3.7, 5.5, 6.1, 4.4, 5.0)
    mu ~ Normal(3, var = priorVariance)
    y ~ Normal(mu, 1)
  method: posterior
  view: { step: 1000000000, figures: [updates, credible-intervals] }
references:
  - { stat: mean.mu, is: 5.048780 }
  - { stat: sd.mu, is: 0.3123475 }
  - { stat: mean.mu, is: 4.05, within: 1.0e-6, with: { sliders: { priorVariance: 0.1 } } }
