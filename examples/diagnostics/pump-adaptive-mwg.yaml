title: A generic sampler agrees with Gibbs
order: 15
lesson: >-
  Self-tuning random-walk steps on the logs of the rates need no conditional distributions, and give the same histogram
  as Gibbs. The price is several times the variance for the same number of sweeps. Start from a poor first scale, such
  as 10, and watch it recover.
covers: [pump-adaptive-mwg]
sources: ["Robert and Casella, Example 8.10"]
spec:
  model: |
    beta ~ Gamma(0.01, 1)
    lambda[1:10] ~ Gamma(1.8, beta)   # each pump's failure rate
    x ~ Poisson(lambda * t)
  data:
    x: [5, 1, 5, 14, 3, 19, 1, 1, 4, 22]
    t: [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.05, 1.05, 2.1, 10.48]
  method: adaptive-within-gibbs
  settings: { scale: 1, nudge: 0.03 }
  n: 5000
  chains: 2
  compare: [{ method: gibbs }]
  view: { step: 1000000000, main: compare-draws, focus: [beta], figures: [compare-autocorrelation, adaptation] }
references:
  - { mean: beta, is: 2.46903 }
  - { mean: "lambda[1]", is: 0.0702597 }
  - { mean: beta, is: 2.46903, comparison: 1 }
