title: Half a normal from an exponential
order: 30
lesson: >-
  The exponential has the heavier tail, so a multiple of it covers the half normal, touching at 1. A random sign then
  makes each draw a whole normal. Drag the rate either way and fewer than 76% are kept.
covers: [normal-from-exponential]
sources: ["Bayesian Inference and Computational Methods, Example 2.4"]
spec:
  model: |
    rate <- slider(1, 0.2, 3)
    y in (0, Inf)
    exp(-y^2 / 2)
  method: accept-reject
  settings: { proposal: Exponential(rate) }
  estimate: ["y * (2 * rbinom(1, 1, 0.5) - 1)"]
references:
  - { stat: bound, is: 1.648721 }
  - { stat: acceptRate, is: 0.7601735, se: 0.0038 }
  - { mean: y, is: 0.7978846 }
  - { sd: "y * (2 * rbinom(1, 1, 0.5) - 1)", is: 1, se: 0.0071 }
