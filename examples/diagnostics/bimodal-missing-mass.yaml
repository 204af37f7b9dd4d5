title: Measuring the mass that was missed
order: 10
lesson: >-
  When the density is normalised, a Riemann sum over a chain's sorted draws says how much of it that chain has seen. It
  rests at 0.72 or 0.28 until the chain crosses the gap, then jumps to 1. The mean of any density over f should be 1
  too, and is off until the modes have their true shares. Lengthen the steps and both settle sooner.
covers: [bimodal-missing-mass]
sources: ["Robert and Casella, Exercises 8.3 and 8.12"]
spec:
  model: |
    f <- dnorm(x) * (4 * (x - 0.3)^2 + 0.01) / 4.37
    reciprocal <- dunif(x, -2, -1) / f
    f
  method: random-walk
  settings: { scale: 0.2 }
  estimate: [reciprocal]
  n: 5000
  chains: 2
  warmup: 0
  init: [{ x: -2 }, { x: 2 }]
  view: { step: 1000000000, main: riemann, figures: [trace] }
references:
  - { exact: x, is: -0.549199 }
  - { mean: reciprocal, is: 1, with: { settings: { scale: 2 } } }
  - { mean: x < 0.3, is: 0.72264, with: { settings: { scale: 2 }, estimate: [x < 0.3] } }
