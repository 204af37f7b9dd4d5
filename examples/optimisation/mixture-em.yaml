title: EM from several starts
order: 21
lesson: >-
  The E step shares each point between the components, and the M step takes the weighted means. Every path climbs, but
  the side of the diagonal on which it starts decides its peak, and a start on the diagonal goes to the saddle and stays.
  Click to move a start, or drag p to 0.5 and make the peaks equal.
covers: [mixture-em]
sources: ["Robert and Casella, Example 5.15"]
dataset: mixture400
spec:
  model: |
    p <- slider(0.25, 0.05, 0.5)
    mu1 in (-2, 5)
    mu2 in (-2, 5)
    x ~ Mixture(c(p, 1 - p), Normal(mu1, 1), Normal(mu2, 1))
  method: em
  settings:
    eStep: w <- p * dnorm(x, mu1) / (p * dnorm(x, mu1) + (1 - p) * dnorm(x, mu2))
    mStep: |-
      mu1 <- sum(w * x) / sum(w)
      mu2 <- sum((1 - w) * x) / sum(1 - w)
  init: [{ mu1: 0, mu2: 3 }, { mu1: 3, mu2: 0 }, { mu1: -1, mu2: -1 }, { mu1: 3.5, mu2: 4.5 }, { mu1: 4.5, mu2: 3.5 }]
  view: { step: 1000000000, figures: [basins, e-step, progress] }
references:
  - { path: draws.mu1.0, is: 0.231961 }
  - { path: draws.mu2.0, is: 2.616276 }
  - { stat: best.mu1, is: 0.174029 }
  - { stat: bestObjective, is: -695.862809 }
  - { stat: searches.1.last.mu1, is: 3.183460 }
  - { stat: searches.2.last.mu2, is: 1.913087 }
  - { warning: not-an-optimum }
