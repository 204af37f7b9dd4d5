title: A likelihood from one set of draws
order: 19
lesson: >-
  Ten censored values are drawn once, from their distribution at θ₀, and reweighted to give the likelihood at every other
  θ. At θ₀ all the weights are equal and the estimate is exact; further off a few draws carry it, and it sags. Drag θ₀
  away from the maximum at 0.55 and watch the effective draws there collapse.
sources: ["Robert and Casella, section 5.4"]
spec:
  model: |
    theta0 <- slider(0, -2, 3)
    theta in (-2, 3)
    # 20 values average 0; 10 exceed 1
    z[1:10] in (1, Inf)
    target += -10 * theta^2
    target += sum(dnorm(z, theta, log = TRUE))
  method: mc-objective
  settings:
    latent: z
    proposal: Truncated(Normal(theta0, 1), lower = 1)
    draws: 500
    exact: -10 * theta^2 + 10 * pnorm(1, theta, lower.tail = FALSE, log.p = TRUE)
  init: { theta: -1 }
  view: { step: 1000000000, main: estimates, figures: [effective-draws] }
references:
  - { stat: best.theta, is: 0.551729, se: 0.008 }
  - { stat: bestObjective, is: -14.222648, se: 0.06 }
  - { stat: ess, above: 499, with: { sliders: { theta0: 0.551729 } } }
