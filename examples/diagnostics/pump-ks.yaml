title: P-values wander even when all is well
order: 5
lesson: >-
  This Gibbs sampler forgets its start within a few sweeps. Even so, a Kolmogorov-Smirnov p-value between its halves, or
  between two chains, drifts up and down as the run grows, and may dip under 5%. Change the seed a few times before
  reading anything into such a path.
covers: [pump-ks]
sources: ["Robert and Casella, Example 8.2"]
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
  chains: 2
  warmup: 0
  view: { step: 1000000000, main: ks, focus: [beta], figures: [geweke, bridge] }
references:
  - { mean: beta, is: 2.46903 }
  - { q025: beta, is: 1.315182, se: 0.009 }
  - { q50: beta, is: 2.387329, se: 0.008 }
  - { q975: beta, is: 4.088188, se: 0.022 }
