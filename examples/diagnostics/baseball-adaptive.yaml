title: Step sizes that tune themselves
order: 14
lesson: >-
  Eighteen batting averages share a normal prior, and each of the twenty unknowns takes its own random-walk step. All
  start with steps of 1, far too long for most. After every batch each is nudged until about 44% of its moves are
  accepted. Make the nudge smaller and the tuning takes longer.
covers: [baseball-adaptive]
sources: ["Robert and Casella, Example 8.9", "Morris (1983)"]
spec:
  model: |
    mu ~ Normal(0, 1)
    A ~ InvGamma(2, 2)
    theta[1:18] ~ Normal(mu, var = A)
    y ~ Normal(theta, var = 0.00434)
  data:
    y: [0.395, 0.375, 0.355, 0.334, 0.313, 0.313, 0.291, 0.269, 0.247, 0.247, 0.224, 0.224, 0.224, 0.224, 0.224, 0.2, 0.175, 0.148]
  method: adaptive-within-gibbs
  settings: { scale: 1, nudge: 0.03 }
  n: 5000
  chains: 2
  warmup: 3000
  view: { step: 1000000000, main: adaptation, figures: [intervals] }
references:
  - { mean: "theta[1]", is: 0.392162 }
  - { mean: mu, is: 0.262425 }
  - { mean: A, is: 0.218327 }
  - { stat: acceptRate, is: 0.44, within: 0.02 }
