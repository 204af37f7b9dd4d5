title: An honest error bar from batches
order: 7
lesson: >-
  Means of long batches are nearly independent, so their spread gives the error of a correlated chain. The band narrows
  as one over the root of the draws, and a run can stop once it is narrow enough. Quadruple the draws to halve it.
covers: [pump-batch-means]
sources: ["Robert and Casella, Example 8.6 and Exercise 8.5"]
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
  chains: 1
  warmup: 100
  view: { step: 1000000000, main: fixed-width, focus: [beta], figures: [batches] }
references:
  - { mean: beta, is: 2.46903 }
  - { stat: diagnostics.beta.overlappingSE, is: 0.00988, se: 0.001 }
  - { stat: diagnostics.beta.batchSE, is: 0.00988, se: 0.0007 }
