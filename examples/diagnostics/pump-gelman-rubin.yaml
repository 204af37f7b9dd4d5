title: Ten chains come to agree
order: 6
lesson: >-
  The shrink factor compares the spread of all the chains together with the spread within each. From dispersed starts
  it falls to 1 within a few hundred sweeps, and each chain's ranks are level. Cut the draws to 30 to see what
  disagreement looks like.
covers: [pump-gelman-rubin]
sources: ["Robert and Casella, Example 8.5"]
spec:
  model: |
    alpha <- slider(1.8, 0.5, 50)   # larger ties the rates to beta, and slows the chain
    beta ~ Gamma(0.01, 1)
    lambda[1:10] ~ Gamma(alpha, beta)   # each pump's failure rate
    x ~ Poisson(lambda * t)
  data:
    x: [5, 1, 5, 14, 3, 19, 1, 1, 4, 22]
    t: [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.05, 1.05, 2.1, 10.48]
  method: gibbs
  n: 1000
  chains: 10
  warmup: 0
  view: { step: 1000000000, main: shrink, focus: [beta], figures: [ranks, densities] }
references:
  - { mean: beta, is: 2.46903 }
  - { stat: diagnostics.beta.psrf, below: 1.01 }
  - { stat: diagnostics.beta.lag1, is: 0.317, se: 0.011 }
