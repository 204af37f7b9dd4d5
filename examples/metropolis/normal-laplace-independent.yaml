title: Tuning an independent proposal
order: 6
lesson: >-
  Unlike a random walk, an independence sampler does better the more it accepts. A Laplace proposal of rate 1 is accepted
  84% of the time, and one of rate 3 is too narrow and sticks in the tails. Drag the rate towards the peak of the
  acceptance curve, near 1.13.
covers: [normal-laplace-independent]
sources: ["Robert and Casella, Example 6.9 and Exercise 6.15"]
spec:
  model: |
    rate <- slider(1, 0.2, 10)
    x ~ Normal(0, 1)
  method: independence
  settings: { proposal: "Laplace(0, 1 / rate)" }
  n: 5000
  chains: 1
  warmup: 0
  compare: [{ sliders: { rate: 3 } }]
  sweep: { over: sliders.rate, values: "c(seq(0.2, 2, by = 0.2), 2.5, 3:10)", show: [acceptRate, ess] }
  view: { step: 1000000000, main: sweep, figures: [compare-autocorrelation, compare-convergence] }
references:
  - { mean: x, is: 0 }
  - { stat: acceptRate, is: 0.837245, se: 0.006 }
  - { stat: acceptRate, is: 0.486055, se: 0.02, comparison: 1 }
