title: Eight schools
order: 13
lesson: >-
  Coaching effects in eight schools share a mean mu and a spread tau. Drawing each effect directly makes a funnel at
  small tau, where NUTS diverges. Set centred to 0: the same model, written in standardised effects, has no funnel, and
  the draws reach all the way down to tau = 0.
covers: []
spec:
  model: |
    centred <- slider(1, 0, 1, 0.1)
    mu ~ Normal(0, 5)
    tau ~ Truncated(Cauchy(0, 5), lower = 0)
    z[1:8] ~ Normal(centred * mu, tau^centred)   # the effects, or at 0 their z scores
    effect <- mu + tau^(1 - centred) * (z - centred * mu)
    y ~ Normal(effect, se)
  data:
    y: [28, 8, -3, 7, -1, 1, 18, 12]
    se: [15, 10, 16, 11, 9, 11, 10, 18]
  method: nuts
  settings: { targetAccept: 0.85 }
  estimate: [log(tau)]
  n: 1500
  view: { step: 1000000000, focus: ["z[1]", log(tau)], figures: [trace, intervals, energy] }
references:
  - { warning: divergences }
  - { mean: mu, is: 4.3968207, with: { sliders: { centred: 0 } } }
  - { mean: tau, is: 3.5977055, with: { sliders: { centred: 0 } } }
