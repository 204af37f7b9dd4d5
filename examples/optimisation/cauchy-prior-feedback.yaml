title: Raising the likelihood to a power
order: 16
lesson: >-
  Counting the data m times narrows the posterior by the root of m, and its mean slides to the maximum of the likelihood,
  −0.0982. Drag the prior's centre far off and tighten it: the first histogram follows, and the last hardly moves.
covers: [cauchy-prior-feedback]
sources: ["Robert and Casella, Exercise 5.6"]
dataset: cauchy500
spec:
  model: |
    centre <- slider(0, -3, 3)
    spread <- slider(100, 0.2, 100)
    theta ~ Normal(centre, spread)
    x[1:100] ~ Cauchy(theta, 1)
  method: prior-feedback
  settings: { powers: "c(1, 10, 100)" }
  n: 30000
  view: { step: 1000000000 }
references:
  - { stat: means.theta.0, is: -0.0924139, se: 0.0042 }
  - { stat: means.theta.1, is: -0.0976043, se: 0.0013 }
  - { stat: means.theta.2, is: -0.0981435, se: 0.00042 }
  - { stat: sds.theta.0, is: 0.163188, se: 0.003 }
  - { stat: sds.theta.2, is: 0.0162609, se: 0.0003 }
