title: The drift holds a chain in its mode
order: 3
lesson: >-
  Two Langevin chains start near the two modes of a mixture likelihood, and never meet. The gradient always points back
  to the nearest peak, even one that holds almost none of the mass. Double the step size: acceptance collapses, and the
  chain is still trapped.
covers: [mixture-langevin]
sources: ["Robert and Casella, Example 6.7"]
dataset: mixture400
spec:
  model: |
    mu1 ~ Normal(0, 100)
    mu2 ~ Normal(0, 100)
    x ~ Mixture(c(0.25, 0.75), Normal(mu1, 1), Normal(mu2, 1))
  method: mala
  settings: { stepSize: 0.1 }
  n: 2000
  chains: 2
  warmup: 0
  init: [{ mu1: 3.2, mu2: 1.4 }, { mu1: 0, mu2: 2.6 }]
  view: { step: 1000000000, figures: [trace, densities] }
references:
  - { warning: rhat }
  - { mean: mu1, is: 0.17177, with: { init: { mu1: 0.2, mu2: 2.5 } } }
  - { stat: acceptRate, is: 0.741, se: 0.0063, with: { init: { mu1: 0.2, mu2: 2.5 } } }
  - { stat: acceptRate, is: 0.148, se: 0.0063, with: { init: { mu1: 0.2, mu2: 2.5 }, settings: { stepSize: 0.2 } } }
