title: Monte Carlo EM never quite settles
order: 25
lesson: >-
  The first of four genetic counts hides a binomial part z. EM uses its mean and converges; Monte Carlo EM averages 100
  draws of it, follows the same path, and then jitters round the maximum for ever. Set the draws to 10 * t^2 and the
  error bars close.
covers: [linkage-mcem]
sources: ["Robert and Casella, Example 5.16", "Robert and Casella, Exercises 5.11 and 5.21"]
spec:
  model: |
    counts <- c(125, 18, 20, 34)
    theta in (0.4, 0.8)
    counts ~ Multinomial(197, c(2 + theta, 1 - theta, 1 - theta, theta) / 4)
  method: mcem
  settings:
    eStep: z <- rbinom(1, 125, theta / (2 + theta))
    mStep: theta <- (z + 34) / (z + 72)
    complete: (z + 34) * log(theta) + 38 * log(1 - theta)
    draws: 100
  init: { theta: 0.5 }
  n: 20
  replicates: 100
  view: { step: 1000000000, main: errors, figures: [spread] }
references:
  - { stat: last.theta, is: 0.626821, se: 0.0018 }
  - { stat: exact.best.theta, is: 0.626821 }
  - { stat: [replicateMeans, last.theta], is: 0.608239, se: 0.00012, with: &one { n: 1, replicates: 250 } }
  - { stat: [replicateSDs, last.theta], is: 0.0018062, se: 0.00008, with: *one }
  - { stat: stepError.theta, is: 0.0018062, se: 0.0003, with: *one }
  - path: draws.theta.1
    is: 0.624321
    with: { method: em, settings: { eStep: z <- 125 * theta / (2 + theta), mStep: theta <- (z + 34) / (z + 72) }, view: null }
