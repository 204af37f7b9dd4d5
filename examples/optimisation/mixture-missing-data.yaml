title: Summing out the labels
order: 18
lesson: >-
  If each point's component z were known, the likelihood would be a plain product of normals. Averaging that over
  labels drawn from their prior gives back the mixture likelihood, drawn here as the exact curve. Raise n: the
  labellings double with each point, few draws hit a good one, and the estimate falls below the truth.
covers: [mixture-missing-data]
sources: ["Robert and Casella, Example 5.12"]
dataset: mixture400
spec:
  model: |
    n <- slider(6, 2, 30, 1)
    y <- x[round(seq(1, 400, length.out = n))]
    mu[1:2] in (-2, 5)
    z[1:n] ~ Categorical(c(1/4, 3/4))
    y ~ Normal(mu[z], 1)
  method: mc-objective
  settings:
    latent: z
    proposal: Categorical(c(1/4, 3/4))
    draws: 1000
    exact: sum(log(dnorm(y, mu[1]) / 4 + 3 * dnorm(y, mu[2]) / 4))
  init: { mu: [1, 4] }
  view: { step: 1000000000, main: estimates, figures: [effective-draws] }
references:
  - { stat: [best, "mu[1]"], is: -0.590257, se: 0.01, with: &many { settings: { draws: 10000 }, view: null } }
  - { stat: [best, "mu[2]"], is: 2.934823, se: 0.01, with: *many }
  - { stat: bestObjective, is: -9.612859, se: 0.07, with: *many }
