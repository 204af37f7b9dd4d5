title: A walk between two modes
order: 13
lesson: >-
  The likelihood of two mixture means has a false mode with the labels swapped, and the first chain starts in it. Steps
  of size 1 are long enough to escape, but fewer than 2% of them are accepted. Set the scale to 0.15: a third are
  accepted, and that chain stays trapped.
covers: [mixture-random-walk]
sources: ["Robert and Casella, Example 6.5"]
dataset: mixture400
spec:
  model: |
    mu1 ~ Uniform(-2, 5)
    mu2 ~ Uniform(-2, 5)
    x ~ Mixture(c(0.25, 0.75), Normal(mu1, 1), Normal(mu2, 1))
  method: random-walk
  settings: { scale: 1 }
  chains: 2
  init: [{ mu1: 3.2, mu2: 1.4 }, { mu1: -1, mu2: 4 }]
  view: { figures: [trace, zoom] }
references:
  - { mean: mu1, is: 0.17177 }
  - { mean: mu2, is: 2.517242 }
  - { stat: acceptRate, is: 0.0168, se: 0.0012 }
  - { warning: rhat, with: { settings: { scale: 0.15 } } }
