title: Mirrored draws
order: 3
lesson: >-
  Every draw comes with its mirror image about the centre of the proposal. Here the twins' errors are mildly opposed, and
  the variance falls by a fifth. Make the proposal Cauchy(0, 1): the twins no longer oppose each other, and the pairing
  buys nothing.
covers: [cauchy-normal-antithetic]
sources: ["Robert and Casella, Example 4.9"]
spec:
  model: |
    # the observation
    x <- slider(2.5, 0, 10, 0.1)
    theta ~ Cauchy(0, 1)
    x ~ Normal(theta, 1)
  method: antithetic
  settings: { proposal: "Normal(x, 1)" }
  n: 20000
  view: { step: 1000000000, main: pairs, figures: [convergence, distribution] }
references:
  - { mean: theta, is: 1.751614 }
  - { stat: correlation, is: -0.203999, se: 0.012 }
  - { stat: correlation, is: 0.0358056, se: 0.006, with: { settings: { proposal: "Cauchy(0, 1)" } } }
